<script lang="ts">
  import { choices } from '../commands/command';
  import { engine } from '../engine/mirror.svelte';
  import type { Section, StemsBy, Tick } from '../engine/protocol';
  import { endOf } from '../engine/song';
  import AudioTrackRows from '../export/AudioTrackRows.svelte';
  import { chosen, type RangeKind } from '../export/choices.svelte';
  import FormatRows from '../export/FormatRows.svelte';
  import LoudnessRows from '../export/LoudnessRows.svelte';
  import Option from '../export/Option.svelte';
  import Row from '../export/Row.svelte';
  import SectionChips from '../export/SectionChips.svelte';
  import { startExport } from '../export/start';
  import { lengthName, placeName } from '../timeline/bars';
  import { selection } from '../timeline/selection.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Segments from '../ui/Segments.svelte';

  let { onclose }: { onclose: () => void } = $props();

  const { sections, loop } = $derived(engine.song.header);
  let picked = $state.raw<Section>();
  const section = $derived(
    chosen.range.value === 'section' ? (picked ?? selection.section ?? sections[0]) : undefined,
  );
  const range = $derived<RangeKind>(section ? 'section' : chosen.range.value === 'loop' ? 'loop' : 'song');

  const ranges = $derived(
    choices<RangeKind>(
      [
        ['song', 'Whole song'],
        ['loop', 'Loop range', 'The bars that the loop on the ruler spans'],
        ...(sections.length > 0 ? [['section', 'One section'] as const] : []),
      ],
      () => range,
      (kind) => (chosen.range.value = kind),
    ),
  );
  const stems = choices<StemsBy | 'none'>(
    [
      ['none', 'None'],
      ['instrument', 'By drum', 'A file for each drum that plays'],
      ['group', 'By group', 'A file for each group bus of the mixer, and for each drum outside one'],
      ['track', 'By track', 'A file for each track of the timeline'],
    ],
    () => chosen.stems.value,
    (by) => (chosen.stems.value = by),
  );

  const spanName = (start: Tick, end: Tick): string =>
    `${lengthName(engine.song.meters, start, end)} from ${placeName(engine.song.meters, start)}`;
  const span = $derived.by(() => {
    if (section) return spanName(section.startTick, endOf(section));
    return range === 'loop' ? spanName(loop.startTick, loop.endTick) : 'From bar 1 to the end';
  });

  function proceed(): void {
    if (section) void startExport({ section: section.id }, section.name || 'Section');
    else if (range === 'loop') void startExport('loop', 'Loop');
    else void startExport('song');
    onclose();
  }
</script>

<Dialog title="Export audio" {onclose}>
  <section class="export-choices">
    <Row name="Range"><Segments label="Range" entries={ranges} /></Row>
    {#if section}<Row><SectionChips current={section} onchoose={(it) => (picked = it)} /></Row>{/if}
    <Row>
      <Option
        label="Seamless loop"
        hint="Tails fold back to the start, so that the file repeats without a gap"
        choice={chosen.asLoop}
      />
    </Row>
    <Row>
      <p class="note">
        {span}, {chosen.asLoop.value
          ? 'exactly, with tails folded back.'
          : 'and on until the last drum has rung out.'}
      </p>
    </Row>
    {#if engine.song.audioTracks.length > 0}<AudioTrackRows />{/if}
  </section>
  <section><FormatRows /></section>
  <section><LoudnessRows /></section>
  <section>
    <Row name="Stems"><Segments label="Stems" entries={stems} /></Row>
    {#if chosen.stems.value !== 'none'}
      <Row>
        <Option label="Mono stems" hint="One channel in each file" choice={chosen.monoStems} />
        <Option label="Click stem" hint="The metronome, which is not in the mix" choice={chosen.click} />
      </Row>
      <Row><p class="note">In a folder beside the mix, without the master’s effects.</p></Row>
    {/if}
  </section>
  {#snippet buttons()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" onclick={proceed}>Export…</button>
  {/snippet}
</Dialog>

<style>
  /* It hangs from the top, so that a row stays under the pointer when more appear below it. */
  :global(dialog[open]:has(.export-choices)) {
    width: 520px;
    margin-top: max(20px, 50vh - 320px);
  }
  section + section {
    margin-top: 12px;
    padding-top: 6px;
    border-top: 1px solid var(--hover);
  }
</style>
