<script lang="ts">
  import { choices } from '../commands/command';
  import { edit } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import type { Instrument } from '../engine/protocol';
  import { drumName, families } from '../kit/drums';
  import Chooser from '../ui/Chooser.svelte';
  import Field from '../ui/Field.svelte';
  import { parseWhole } from '../ui/format';
  import { RotateCcw } from '../ui/icons';
  import Group from './Group.svelte';
  import { NOTE_MAPS, noteName } from './midi';
  import Setting from './Setting.svelte';
  import Toggle from './Toggle.svelte';

  const DRUM_CHANNEL = 10;

  const instruments = $derived(engine.song.instruments);
  const midiOut = $derived(engine.song.header.midiOut);
  const noteMaps = choices(
    NOTE_MAPS,
    () => midiOut.noteMap,
    (noteMap) => edit({ type: 'setMidiOut', noteMap }),
  );

  function setNote(drum: Instrument, change: { note?: number | null; channel?: number | null }) {
    const held = { note: drum.midiNote ?? null, channel: drum.midiChannel ?? null };
    return edit({ type: 'setMidiNote', instrumentId: drum.id, ...held, ...change });
  }

  /** An emptied field returns to the default. */
  const parsed = (text: string, low: number, high: number) =>
    text.trim() ? parseWhole(text, low, high) : null;
</script>

<Group title="What is sent">
  <Setting name="Note map" about="The notes that the other instrument expects.">
    <Chooser label="Note map for MIDI out" entries={noteMaps} />
  </Setting>
  <Toggle
    name="MIDI only"
    about="Send notes and keep Backbeat’s own drums silent. An export still has sound."
    on={midiOut.midiOnly}
    onchange={(midiOnly) => edit({ type: 'setMidiOut', midiOnly })}
  />
  <Toggle
    name="MIDI clock"
    about="With start, stop, continue and song position."
    on={midiOut.clock}
    onchange={(clock) => edit({ type: 'setMidiOut', clock })}
  />
</Group>
{#each families(instruments) as family (family.name)}
  <Group title={family.name}>
    {#each family.drums as drum (drum.id)}
      {@const name = drumName(drum)}
      {@const note = engine.song.midiNotes[instruments.indexOf(drum)] ?? null}
      <Setting {name}>
        <span class="note">Note</span>
        <Field
          label="Note of {name}"
          value={String(note ?? '')}
          placeholder="None"
          oncommit={(text) => setNote(drum, { note: parsed(text, 0, 127) })}
        />
        <span class="note pitch">{note === null ? '' : noteName(note)}</span>
        <span class="note">Channel</span>
        <Field
          label="Channel of {name}"
          value={String(drum.midiChannel ?? DRUM_CHANNEL)}
          oncommit={(text) => setNote(drum, { channel: parsed(text, 1, 16) })}
        />
        <button
          class="icon-button"
          aria-label="Reset the note and channel of {name}"
          title="Return to the note map"
          disabled={drum.midiNote === undefined && drum.midiChannel === undefined}
          onclick={() => setNote(drum, { note: null, channel: null })}
        >
          <RotateCcw size={14} />
        </button>
      </Setting>
    {/each}
  </Group>
{/each}

<style>
  .pitch {
    width: 44px;
  }
</style>
