<script lang="ts">
  import { choices, type Option } from '../commands/command';
  import { engine } from '../engine/mirror.svelte';
  import type { MidiPart, Tick } from '../engine/protocol';
  import { endOf } from '../engine/song';
  import { editor } from '../pattern/editor.svelte';
  import { songName } from '../project/files';
  import { NOTE_MAPS } from '../settings/midi';
  import { lengthName, placeName } from '../timeline/bars';
  import { selection } from '../timeline/selection.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Segments from '../ui/Segments.svelte';
  import { dialogs } from './dialogs.svelte';
  import { exportMidi } from './export-midi';
  import Select from '../ui/Select.svelte';

  type Scope = 'song' | 'loop' | 'section' | 'pattern';

  const { header, meters } = engine.song;
  const patterns = [...engine.song.patterns.values()].filter(({ notes }) => notes.length > 0);
  const offered: Option<Scope>[] = [
    ['song', 'Whole song'],
    ['loop', 'Loop'],
  ];
  if (header.sections.length > 0) offered.push(['section', 'A section']);
  if (patterns.length > 0) offered.push(['pattern', 'One pattern']);

  let scope = $state<Scope>('song');
  let section = $state.raw(selection.section ?? header.sections[0]);
  let pattern = $state.raw(patterns.find(({ id }) => id === editor.pattern?.id) ?? patterns[0]);

  const scopes = choices(
    offered,
    () => scope,
    (chosen) => (scope = chosen),
  );

  const range = (name: string, startTick: Tick, endTick: Tick) => ({
    name: `${songName()} - ${name}`,
    about: `${lengthName(meters, startTick, endTick)} from ${placeName(meters, startTick)}`,
    part: { type: 'range', startTick, endTick } as const,
  });

  const chosen = $derived.by((): { name: string; about: string; part: MidiPart } => {
    if (scope === 'loop') return range('loop', header.loop.startTick, header.loop.endTick);
    if (scope === 'section' && section) return range(section.name, section.startTick, endOf(section));
    if (scope === 'pattern' && pattern)
      return { name: pattern.name, about: 'One pass', part: { type: 'pattern', patternId: pattern.id } };
    return { name: songName(), about: 'Every bar', part: { type: 'song' } };
  });
  const noteMap = NOTE_MAPS.find(([map]) => map === header.midiOut.noteMap)?.[1];

  function proceed(): void {
    void exportMidi(chosen.name, chosen.part);
    dialogs.close();
  }
</script>

<Dialog title="Export MIDI" onclose={dialogs.close}>
  <div>
    <Segments label="What to export" entries={scopes} />
    {#if scope === 'section'}
      <Select
        label="Section to export"
        options={header.sections.map(
          (it) => [it.id, `${it.name}, ${placeName(meters, it.startTick)}`] as const,
        )}
        value={section?.id}
        onchange={(id) => (section = header.sections.find((it) => it.id === id))}
      />
    {:else if scope === 'pattern'}
      <Select
        label="Pattern to export"
        options={patterns.map(({ id, name }) => [id, name || id] as const)}
        value={pattern?.id}
        onchange={(id) => (pattern = patterns.find((it) => it.id === id))}
      />
    {/if}
    <p>
      {chosen.about}, as it is heard: with swing and humanize, and with its tempo, meter and markers.
    </p>
    <p class="note">The notes are {noteMap}. Settings › MIDI out has other note maps.</p>
  </div>
  {#snippet buttons()}
    <button class="button" onclick={dialogs.close}>Cancel</button>
    <button class="button primary" onclick={proceed}>Export…</button>
  {/snippet}
</Dialog>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    margin-top: 14px;
  }
  p:not(.note) {
    color: var(--text-soft);
  }
</style>
