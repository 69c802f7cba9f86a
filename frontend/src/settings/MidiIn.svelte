<script lang="ts">
  import { choices, type Option } from '../commands/command';
  import { changeSettings } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import { ROLE_NAMES, type MidiInSettings, type Role } from '../engine/protocol';
  import { ROLES } from '../kit/drums';
  import Chooser from '../ui/Chooser.svelte';
  import Field from '../ui/Field.svelte';
  import { parseWhole } from '../ui/format';
  import { Trash } from '../ui/icons';
  import Group from './Group.svelte';
  import { assigned, NOTE_MAPS, noteName } from './midi';
  import Setting from './Setting.svelte';
  import Toggle from './Toggle.svelte';

  const ROLE_OPTIONS = ROLES.filter((role) => role !== 'other').map((role): Option<Role> => [
    role,
    ROLE_NAMES[role],
  ]);

  const midiIn = $derived(engine.settings.midiIn);
  /** Those plugged in, and those that are waited for. */
  const devices = $derived([...new Set([...engine.ports.midiDevices, ...midiIn.devices])]);
  const lastNote = $derived(engine.runtime.lastMidiNote);
  /** Typing overrides it until another pad is hit. */
  let learnt = $derived(lastNote);

  const change = (part: Partial<MidiInSettings>) =>
    changeSettings(({ midiIn }) => ({ midiIn: { ...midiIn, ...part } }));

  const noteMaps = choices(
    NOTE_MAPS,
    () => midiIn.noteMap,
    (noteMap) => change({ noteMap }),
  );

  const rolesFor = (note: number | null) =>
    choices(
      ROLE_OPTIONS,
      () => midiIn.notes.find((it) => it.note === note)?.role,
      (role) => note !== null && change({ notes: assigned(midiIn.notes, { note, role }) }),
    );

  const listen = (device: string, on: boolean) =>
    change({ devices: [...midiIn.devices.filter((other) => other !== device), ...(on ? [device] : [])] });
</script>

<Group title="Hardware" about="These play beside the JACK port midi_in, and can be plugged in at any time.">
  {#each devices as device (device)}
    <Toggle
      name={device}
      about={engine.ports.midiDevices.includes(device) ? undefined : 'Not plugged in'}
      on={midiIn.devices.includes(device)}
      onchange={(on) => listen(device, on)}
    />
  {:else}
    <Setting name="No MIDI device is plugged in" />
  {/each}
</Group>
<Group title="Pads">
  <Setting name="Note map" about="The notes that your kit or keyboard sends.">
    <Chooser label="Note map for MIDI in" entries={noteMaps} />
  </Setting>
  <Toggle
    name="Hi-hat pedal"
    about="CC 4 chooses among the closed, half-open and open hat."
    on={midiIn.hatPedal}
    onchange={(hatPedal) => change({ hatPedal })}
  />
  <Toggle
    name="Aftertouch chokes"
    about="Grabbing a cymbal’s pad stops the cymbal."
    on={midiIn.aftertouchChokes}
    onchange={(aftertouchChokes) => change({ aftertouchChokes })}
  />
</Group>
<Group title="Your own notes" about="They come before the note map.">
  <Setting name="Learn a pad" about="Hit it, or type its note, then choose the drum that it plays.">
    <Field
      label="Note to learn"
      value={String(learnt ?? '')}
      placeholder="Note"
      oncommit={(text) => (learnt = text.trim() ? parseWhole(text, 0, 127) : null)}
    />
    <Chooser
      label="Drum for the learnt note"
      text="Choose a drum"
      disabled={learnt === null}
      entries={rolesFor(learnt)}
    />
    <span class="spacer"></span>
  </Setting>
  {#each midiIn.notes as { note }, index (index)}
    <Setting name="Note {note} ({noteName(note)})">
      <Chooser label="Drum for note {note}" entries={rolesFor(note)} />
      <button
        class="icon-button"
        aria-label="Forget note {note}"
        title="Forget this note"
        onclick={() => change({ notes: midiIn.notes.filter((other) => other.note !== note) })}
      >
        <Trash size={14} />
      </button>
    </Setting>
  {/each}
</Group>

<style>
  .spacer {
    width: var(--control);
  }
</style>
