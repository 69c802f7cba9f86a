<!-- A sound's tuning, timing, trim and envelope. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { edit } from '../engine/client';
  import type { Instrument, Shape } from '../engine/protocol';
  import { capitalised } from '../ui/format';
  import Slider from '../ui/Slider.svelte';
  import { resetShape, reverse } from './commands';
  import { describeSound, drumName, filesOf } from './drums';
  import { locate, missingOf } from './files';
  import { AMOUNT, formatTiming, TUNING } from './levels';
  import { kitPanel } from './panel.svelte';
  import { formatMs, ShapeView, tidy } from './shape';
  import { sliding } from './sound';
  import { nameOfFile } from './sources';
  import WaveEditor from './WaveEditor.svelte';
  import { waveformOf } from './waveforms.svelte';

  /** `draft` is the drum as a drag has it. */
  let { drum, draft }: { drum: Instrument; draft: Instrument } = $props();

  const LONGEST_MS = { attack: 1000, hold: 4000, decay: 8000 };
  /** What the trim is set against while there is no waveform. */
  const USUAL_LENGTH_MS = 2000;

  const wave = waveformOf(() => drum.id, 512);
  const lengthMs = $derived((wave.shown?.seconds ?? 0) * 1000);
  /** The faders follow a handle's drag. One that is dragged itself has to compare its value with the song's. */
  let isHandleHeld = $state(false);
  const view = $derived(new ShapeView(isHandleHeld ? draft : drum, lengthMs || USUAL_LENGTH_MS));
  const drawn = $derived(lengthMs > 0 ? new ShapeView(draft, lengthMs) : undefined);
  const status = $derived(kitPanel.statusOf(drum.id));
  const sound = $derived(describeSound(drum, status));
  const absent = $derived(missingOf(drum));

  const changing = (shapeAt: (value: number) => Shape) =>
    sliding(drum, (value) => ({ shape: shapeAt(value) }));

  /** Short times get most of the travel. `endless` is what the top means, where that is also the rest. */
  function time(ms: number, longest: number, shapeAt: (ms: number) => Shape, endless?: string) {
    const value = Math.sqrt(Math.min(ms / longest, 1));
    const msAt = (place: number) => (place === value ? ms : place < 1 ? tidy(place ** 2 * longest) : longest);
    const isEndless = (place: number) => place === 1 && (value < 1 || ms === Infinity);
    const format = (place: number) => (endless && isEndless(place) ? endless : formatMs(msAt(place)));
    const rest = endless ? 1 : 0;
    return { value, min: 0, max: 1, step: 0.004, rest, format, ...changing((place) => shapeAt(msAt(place))) };
  }

  const faders = $derived.by(() => {
    const { shape, envelope, startMs } = view;
    const decayAt = (ms: number) => view.withEnvelope({ decayMs: ms < LONGEST_MS.decay ? ms : null });
    return {
      Tune: {
        value: shape.tune ?? 0,
        ...TUNING,
        ...changing((tune) => ({ ...view.shape, tune })),
      },
      Timing: {
        label: `Push or lay back ${drumName(drum)}`,
        value: drum.timingMs ?? 0,
        min: -50,
        max: 50,
        step: 0.5,
        rest: 0,
        format: formatTiming,
        oncommit: (timingMs: number) => edit({ type: 'updateInstrument', instrumentId: drum.id, timingMs }),
      },
      Start: time(startMs, view.lengthMs, (ms) => view.withStart(ms)),
      End: time(shape.endMs ?? Infinity, view.lengthMs, (ms) => view.withEnd(ms), 'whole'),
      Attack: time(envelope.attackMs, LONGEST_MS.attack, (attackMs) => view.withEnvelope({ attackMs })),
      Hold: time(envelope.holdMs, LONGEST_MS.hold, (holdMs) => view.withEnvelope({ holdMs })),
      Decay: time(envelope.decayMs ?? Infinity, LONGEST_MS.decay, decayAt, 'off'),
      Sustain: {
        value: envelope.sustain,
        ...AMOUNT,
        rest: 0,
        ...changing((sustain) => view.withEnvelope({ sustain })),
      },
    };
  });
</script>

<WaveEditor
  {drum}
  view={drawn}
  peaks={wave.shown?.peaks ?? []}
  onhold={(isHeld) => (isHandleHeld = isHeld)}
/>
<div class="row about">
  {#if status?.state === 'missing'}
    <p class="note grow problem" title={capitalised(sound)}>
      {absent ? `${nameOfFile(absent)} is missing` : capitalised(sound)}
    </p>
    {#if absent}<CommandButton command={locate} text="Locate…" size={13} />{/if}
  {:else}
    <p class="note grow clipped" title={filesOf(drum).join('\n')}>{sound}</p>
    <CommandButton command={resetShape} size={13} />
    <CommandButton command={reverse} text="Reverse" size={13} />
  {/if}
</div>
<div class="faders">
  {#each Object.entries(faders) as [name, fader] (name)}
    <span class="note">{name}</span>
    <Slider label="Sound {name.toLowerCase()}" {...fader} />
  {/each}
</div>

<style>
  .about {
    gap: 3px;
    font-size: var(--text-s);
  }
  p {
    color: var(--text-soft);
  }
  .problem {
    max-height: 4.1em;
    overflow-y: auto;
    color: var(--danger);
    overflow-wrap: anywhere;
  }
  .faders {
    --fader-width: auto;
    display: grid;
    grid-template-columns: auto 1fr auto 1fr;
    align-items: center;
    gap: 4px 6px;
  }
  span:nth-of-type(even) {
    padding-left: 4px;
  }
</style>
