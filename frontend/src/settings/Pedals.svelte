<script lang="ts">
  import { choices, type MenuEntry } from '../commands/command';
  import { engine } from '../engine/mirror.svelte';
  import type { BindingTarget, MidiBinding, StageCue } from '../engine/protocol';
  import { forget, learn } from '../live/learn';
  import { CUE_NAMES, fullSourceName, targetName } from '../live/names';
  import { act, live } from '../live/status';
  import { channelsOf } from '../mixer/strips';
  import Chooser from '../ui/Chooser.svelte';
  import { Trash } from '../ui/icons';
  import Segments from '../ui/Segments.svelte';
  import Group from './Group.svelte';
  import Setting from './Setting.svelte';

  const FEWEST_SECTIONS = 8;

  const learning = (target: BindingTarget): MenuEntry => ({
    label: targetName(target),
    run: () => learn(target),
  });

  const cues = Object.keys(CUE_NAMES).map((type) => learning({ cue: { type } as StageCue }));
  const sections = $derived(
    Array.from({ length: Math.max(FEWEST_SECTIONS, engine.song.header.sections.length) }, (_, index) =>
      learning({ cue: { type: 'section', number: index + 1 } }),
    ),
  );
  const faders = $derived(
    channelsOf(engine.song).map(({ id }) => learning({ control: { type: 'gain', strip: id } })),
  );

  const switching = (binding: MidiBinding) =>
    choices(
      [
        [false, 'Momentary', 'It springs back, and only the press counts'],
        [true, 'Latching', 'One press turns it on and the next off, and both count'],
      ],
      () => binding.latching,
      (latching) => act({ type: 'bind', binding: { ...binding, latching } }),
    );
</script>

<Group title="Learn" about="Choose what it is to do, then press the pedal or move the knob.">
  <Setting name="The stage or the transport">
    <Chooser label="Learn a command" text="Choose a command" entries={cues} />
  </Setting>
  <Setting name="A section" about="By its number on the stage, so that one pedalboard serves every song.">
    <Chooser label="Learn a section" text="Choose a section" entries={sections} />
  </Setting>
  <Setting name="A fader" about="For pans, sends and effects, right-click the control in the mixer.">
    <Chooser label="Learn a fader" text="Choose a fader" entries={faders} />
  </Setting>
</Group>
<Group title="Bindings" about="A message that is bound plays no drum.">
  {#each live().settings.bindings as binding (fullSourceName(binding.source))}
    {@const pedal = fullSourceName(binding.source)}
    <Setting name={targetName(binding.target)} about={pedal}>
      {#if 'cue' in binding.target && binding.source.kind !== 'program'}
        <Segments label="How {pedal} switches" entries={switching(binding)} />
      {/if}
      <button
        class="icon-button"
        aria-label="Forget {pedal}"
        title="Forget it"
        onclick={() => forget(binding)}
      >
        <Trash size={14} />
      </button>
    </Setting>
  {:else}
    <Setting name="Nothing is bound yet" />
  {/each}
</Group>
