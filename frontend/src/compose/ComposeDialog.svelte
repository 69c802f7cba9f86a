<script lang="ts">
  import { focusControl } from '../app/layout.svelte';
  import type { Option } from '../commands/command';
  import { shownKey } from '../commands/keys';
  import { latestOnly } from '../engine/latest';
  import { engine } from '../engine/mirror.svelte';
  import type { Brief, Family, FormTemplate, Outline, Style } from '../engine/protocol';
  import { messages } from '../messages/messages.svelte';
  import { zoomToFit } from '../timeline/commands/view';
  import { selection } from '../timeline/selection.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { capitalised, formatBpm, formatMeter, parseNumber, parseWhole } from '../ui/format';
  import { Dices } from '../ui/icons';
  import Switch from '../ui/Switch.svelte';
  import Chips from './Chips.svelte';
  import { tryAnother, tryAnotherSong } from './commands';
  import { composer } from './composer.svelte';
  import { act, ask } from './desk';
  import FormStrip from './FormStrip.svelte';

  let { onclose }: { onclose: () => void } = $props();

  const TIMELINE = 'timeline';
  const NEW_SONG = { bpm: 120, meter: '4/4' };
  const randomSeed = () => String(1 + Math.floor(Math.random() * 9999));

  const { header, tempos, meters, regions, clips } = engine.song;
  const track = selection.track;
  const hasSections = header.sections.length > 0;
  const hasRegions = [...regions.values()].some(({ trackId }) => trackId === track?.id);

  let styles = $state.raw<Style[]>([]);
  let templates = $state.raw<FormTemplate[]>([]);
  let style = $state(composer.style.value);
  let form = $state(composer.form.value);
  let usesTimeline = $state(hasSections);
  let tempo = $state('');
  let seed = $state(randomSeed());
  // Maps that the user has set, or recorded to, are followed unless they say otherwise.
  let keepTempo = $state(clips.size > 0 || tempos.some(({ bpm }) => bpm !== NEW_SONG.bpm));
  let keepMeter = $state(meters.some(({ meter }) => formatMeter(meter) !== NEW_SONG.meter));
  let outline = $state.raw<Outline>();
  let refusal = $state<string>();
  let isBusy = false;

  const genre = $derived(
    styles.find(({ genre, families }) => genre === style || families.some(({ id }) => id === style)),
  );
  const about = ({ meter, tempoRange }: Family) =>
    `${formatMeter(meter)}, ${tempoRange.min} to ${tempoRange.max} bpm`;
  const families: Option<string>[] = $derived(
    genre
      ? [
          [genre.genre, 'Any', 'One that suits the tempo and the meter'],
          ...genre.families.map((family) => [family.id, family.name, about(family)] as const),
        ]
      : [],
  );
  const forms: Option<string>[] = $derived([
    ...(hasSections ? [[TIMELINE, 'The timeline’s sections'] as const] : []),
    ...templates.map(({ form, name }) => [form, name, form] as const),
  ]);
  const replaced = $derived.by(() => {
    const regions = hasRegions && `what “${track?.name}” plays${usesTimeline ? ' in those sections' : ''}`;
    return [hasSections && !usesTimeline && 'the sections', regions].filter(Boolean).join(' and ');
  });

  void ask({ type: 'choices' }).then((answer) => {
    ({ styles, templates } = answer);
    // A remembered family can have left the library since.
    if (!genre) style = styles[0]?.genre ?? '';
    form ||= templates[0]?.form ?? '';
  }, messages.showError);

  /** Throws what to tell the user. */
  const brief = (): Brief => ({
    style,
    form: usesTimeline ? null : form,
    keepTempo,
    keepMeter,
    bpm: keepTempo || tempo.trim() === '' ? null : parseNumber(tempo),
    seed: parseWhole(seed, 0, 2 ** 32 - 1),
    trackId: track?.id ?? null,
  });

  /** Gives the brief if the engine can compose it. */
  async function check(): Promise<Brief | undefined> {
    try {
      const asked = brief();
      ({ outline } = await ask({ type: 'outline', brief: asked }));
      refusal = undefined;
      return asked;
    } catch (error) {
      refusal = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
      return undefined;
    }
  }

  const checks = latestOnly(check);
  $effect(() => {
    void [style, form, usesTimeline, tempo, seed, keepTempo, keepMeter];
    if (styles.length > 0) queueMicrotask(() => checks.push(undefined));
  });

  async function compose(): Promise<void> {
    if (isBusy || styles.length === 0) return;
    isBusy = true;
    const asked = await check();
    const isDone = asked !== undefined && (await act({ type: 'song', brief: asked }));
    isBusy = false;
    if (!isDone) return;
    composer.style.value = style;
    if (!usesTimeline) composer.form.value = form;
    onclose();
    selection.set();
    zoomToFit.run();
    const [one, all] = [tryAnother, tryAnotherSong].map(shownKey);
    if (one && all)
      messages.show('info', `Composed. ${one} tries another for a section, and ${all} for the song.`);
    await focusControl('Timeline');
  }

  function chooseForm(chosen: string): void {
    usesTimeline = chosen === TIMELINE;
    if (!usesTimeline) form = chosen;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    void compose();
  }
</script>

<div role="presentation" {onkeydown}>
  <Dialog title="Compose a song" width={780} {onclose}>
    <div class="rows">
      <span class="caption">Style</span>
      <Chips
        label="Style"
        options={styles.map(({ genre }) => [genre, capitalised(genre)])}
        value={genre?.genre}
        onchange={(chosen) => (style = chosen)}
      />
      <span class="caption">Family</span>
      <Chips label="Family" options={families} value={style} onchange={(chosen) => (style = chosen)} />

      <span class="caption">Tempo</span>
      <div class="row maps">
        <input
          class="text-box number"
          aria-label="Tempo to compose at"
          title="Leave it empty for the family’s usual tempo"
          inputmode="decimal"
          placeholder={outline ? formatBpm(outline.bpm) : ''}
          value={keepTempo ? '' : tempo}
          oninput={({ currentTarget }) => ([tempo, keepTempo] = [currentTarget.value, false])}
        />
        <span class="note grow">bpm</span>
        <Switch label="Keep the song’s tempo" on={keepTempo} onchange={(on) => (keepTempo = on)} />
        <span>Keep the song’s tempo</span>
        <Switch label="Keep the song’s meter" on={keepMeter} onchange={(on) => (keepMeter = on)} />
        <span>Keep the song’s meter</span>
      </div>

      <span class="caption">Form</span>
      <div class="form">
        <Chips label="Form" options={forms} value={usesTimeline ? TIMELINE : form} onchange={chooseForm} />
        <input
          class="text-box"
          aria-label="Sections and their bars"
          placeholder="Or type your own, such as intro:4 verse:8 chorus:8"
          spellcheck="false"
          autocomplete="off"
          value={usesTimeline ? '' : form}
          oninput={({ currentTarget }) => ([form, usesTimeline] = [currentTarget.value, false])}
        />
        <FormStrip {outline} {refusal} />
      </div>
    </div>
    {#snippet buttons()}
      <span class="caption seed">Seed</span>
      <input
        class="text-box number"
        aria-label="Seed"
        title="The same seed gives the same song"
        bind:value={seed}
      />
      <button
        class="icon-button"
        aria-label="Another seed"
        title="Another seed"
        onclick={() => (seed = randomSeed())}
      >
        <Dices size={15} />
      </button>
      <span class="note grow replaced">{replaced && `Replaces ${replaced}.`}</span>
      <button class="button" onclick={onclose}>Cancel</button>
      <button class="button primary" disabled={refusal !== undefined} onclick={compose}>Compose</button>
    {/snippet}
  </Dialog>
</div>

<style>
  .rows {
    display: grid;
    grid-template-columns: 56px minmax(0, 1fr);
    gap: 16px 8px;
    margin-top: 16px;
  }
  .caption {
    line-height: 26px;
  }
  .rows > :global([aria-label='Style']) {
    min-height: 88px;
  }
  .rows > :global([aria-label='Family']) {
    min-height: 26px;
  }
  .maps > :global([role='switch']) {
    margin-left: 12px;
  }
  .form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
  }
  .number {
    width: 68px;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
  .seed {
    width: 56px;
  }
  .replaced {
    overflow-wrap: anywhere;
    text-align: right;
  }
</style>
