<!-- Asks how a MIDI file or a Hydrogen pattern is to be read, and what it is to become. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { engine } from '../engine/mirror.svelte';
  import type { Examined, RegionKind } from '../engine/protocol';
  import { replaceSong } from '../project/files';
  import Dialog from '../ui/Dialog.svelte';
  import { fileName, formatMeter, plural } from '../ui/format';
  import { act, chosenMap, examine, release } from './actions';
  import { addFile } from './add';
  import { dialogs, type Spot } from './dialogs.svelte';
  import MapChooser from './MapChooser.svelte';
  import NoteRows from './NoteRows.svelte';
  import Notices from './Notices.svelte';
  import { ownNotes } from './own-notes';

  let props: { path: string; spot?: Spot } = $props();

  const DRUM_CHANNEL = 10;
  // They are still needed when the dialog has closed.
  const { path, spot } = untrack(() => ({ ...props }));

  let file = $state.raw<Examined>();
  /** None until the user chooses, which leaves it to the engine. */
  let picked = $state.raw<number[]>([]);

  const channels = $derived(file?.channels ?? []);
  const usual = $derived(
    channels.some(({ number }) => number === DRUM_CHANNEL)
      ? [DRUM_CHANNEL]
      : channels.map(({ number }) => number),
  );
  const chosen = $derived(picked.length > 0 ? picked : usual);
  const roles = $derived(engine.importing?.roles ?? []);
  const mapping = $derived(roles.join());
  const rows = $derived.by(() => {
    const played = channels.filter(({ number }) => chosen.includes(number)).flatMap(({ notes }) => notes);
    return roles.flatMap((role, note) => {
      const hits = played.reduce((sum, [key, count]) => (key === note ? sum + count : sum), 0);
      const isOwn = chosenMap().ownNotes && ownNotes().some((own) => own.note === note);
      return hits > 0 ? { note, role, hits, isOwn } : [];
    });
  });
  const facts = $derived.by(() => {
    if (!file?.groove) return undefined;
    const { meter, lengthTicks } = file.groove;
    const bars = plural(Math.ceil((lengthTicks * meter.denominator) / (3840 * meter.numerator)), 'bar');
    return file.isSong ? `A song that starts in ${formatMeter(meter)}.` : `${bars} of ${formatMeter(meter)}.`;
  });

  $effect(() => {
    void mapping;
    void examine(path, picked).then((examined) => (file = examined));
  });

  let isAdding = false;
  onDestroy(() => isAdding || release());

  function toggle(channel: number): void {
    const others = chosen.filter((other) => other !== channel);
    if (others.length > 0) picked = chosen.includes(channel) ? others : [...others, channel];
  }

  function add(kind: RegionKind): void {
    isAdding = true;
    void addFile(path, picked, kind, spot);
    dialogs.close();
  }

  function openAsSong(): void {
    const action = { type: 'open', path, channels: picked } as const;
    dialogs.close();
    void replaceSong({ type: 'import', action });
  }
</script>

<Dialog title="Import {fileName(path)}" onclose={dialogs.close}>
  <p class:problem={file?.problem} role="status">{file?.problem ?? facts ?? 'Reading…'}</p>
  {#if channels.length > 1}
    <h3 class="caption">Channels with drums</h3>
    <div class="row channels" role="group" aria-label="Channels with drums">
      {#each channels as { number, name, notes } (number)}
        <button
          class="button"
          aria-label="Channel {number}"
          aria-pressed={chosen.includes(number)}
          title="{name || `Channel ${number}`}: {plural(
            notes.reduce((sum, [, count]) => sum + count, 0),
            'note',
          )}"
          onclick={() => toggle(number)}
        >
          {number}{#if name}<span class="clipped">{name}</span>{/if}
        </button>
      {/each}
    </div>
  {/if}
  {#if rows.length > 0}
    <h3 class="caption">Note map</h3>
    <MapChooser map={chosenMap()} onchange={(map) => act({ type: 'setMap', map })} />
    <NoteRows {rows} />
  {/if}
  {#if file?.notices.length}
    <div class="notices"><Notices label="Left out or changed" notices={file.notices} /></div>
  {/if}
  {#snippet buttons()}
    <button class="button" onclick={dialogs.close}>Cancel</button>
    {#if file?.isSong}
      <button class="button" title="Its notes only, bar by bar" onclick={() => add('groove')}>
        Add to this song
      </button>
    {:else}
      {#each ['fill', 'groove'] as const as kind (kind)}
        <button class="button" disabled={!file?.groove} onclick={() => add(kind)}>Add as {kind}</button>
      {/each}
    {/if}
    <button class="button primary" title="With its tempo, meters and markers" onclick={openAsSong}>
      Open as song
    </button>
  {/snippet}
</Dialog>

<style>
  p {
    color: var(--text-soft);
    overflow-wrap: anywhere;
  }
  .problem {
    color: var(--danger);
  }
  h3 {
    margin: 14px 0 6px;
  }
  .channels {
    --control: 24px;
    --raised: color-mix(in srgb, var(--text) 11%, transparent);
    flex-wrap: wrap;
    gap: 4px;
  }
  .channels span {
    max-width: 64px;
    font-size: var(--text-s);
    font-weight: 450;
  }
  .notices {
    --notices-height: 14vh;
    margin-top: 12px;
    font-size: var(--text-s);
  }
</style>
