<script lang="ts">
  import { choices, type Option } from '../commands/command';
  import { changeSettings, send } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import type { TempoProposal } from '../engine/protocol';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { formatBpm, formatMeter, formatTime, parseMeter, plural } from '../ui/format';
  import { ChevronLeft, Play, Square, TriangleAlert } from '../ui/icons';
  import Segments from '../ui/Segments.svelte';
  import Select from '../ui/Select.svelte';
  import { act, correct } from './actions';
  import BeatView from './BeatView.svelte';
  import { ChevronRight } from './icons';

  let { proposal }: { proposal: TempoProposal } = $props();

  const METERS = ['2/4', '3/4', '4/4', '5/4', '6/4', '7/4', '5/8', '6/8', '7/8', '9/8', '12/8'];
  /** The tempos that the engine looks among. */
  const [SLOWEST, FASTEST] = [40, 320];

  let from = $state(0);
  let problem = $state<string>();
  /** The metronome's setting before Listen turned it on. */
  let hadMetronome = $state<boolean>();
  const isListening = $derived(hadMetronome !== undefined && engine.runtime.playing);

  const meter = $derived(formatMeter(proposal.meter));
  const meters = $derived(
    (METERS.includes(meter) ? METERS : [...METERS, meter]).map((text): Option<string> => [text, text]),
  );
  const ways = choices(
    [
      [true, 'One tempo', 'For a recording that was made to a click'],
      [false, 'Follow the player', 'The tempo changes wherever the playing does'],
    ],
    () => proposal.isSteady,
    (enabled) => correct({ type: 'steady', enabled }),
  );

  const outcome = $derived.by(() => {
    const { tempos, shiftSeconds, otherClips, downbeatBar } = proposal;
    const bpms = tempos.map(([, bpm]) => bpm);
    const range = `${Math.round(Math.min(...bpms))} to ${Math.round(Math.max(...bpms))}`;
    const map =
      bpms.length === 1
        ? `One tempo, ${formatBpm(bpms[0] ?? 0)} bpm.`
        : `${bpms.length} tempos, from ${range} bpm.`;
    if (Math.abs(shiftSeconds) < 0.005) return `${map} The first downbeat is bar ${downbeatBar}.`;
    const clips = otherClips === 0 ? 'The clip moves' : `The clip and ${plural(otherClips, 'other')} move`;
    const shift = `${Math.abs(shiftSeconds).toFixed(2)} s ${shiftSeconds > 0 ? 'later' : 'earlier'}`;
    return `${map} ${clips} ${shift}, so that the first downbeat is bar ${downbeatBar}.`;
  });

  function typeTempo(text: string): void {
    const bpm = Number(text.replace(',', '.'));
    problem =
      bpm >= SLOWEST && bpm <= FASTEST
        ? undefined
        : `“${text}” is not a tempo from ${SLOWEST} to ${FASTEST}.`;
    if (problem === undefined) void correct({ type: 'near', bpm });
  }

  $effect(() => {
    void proposal;
    problem = undefined;
  });

  async function listen(): Promise<void> {
    const bar = proposal.bars.find(([time]) => time >= from)?.[1] ?? proposal.downbeatBar;
    if (!(await act({ type: 'tryProposal' }))) return;
    hadMetronome ??= engine.settings.metronome;
    void changeSettings({ metronome: true });
    void send({ type: 'locateTo', text: String(bar) });
    void send({ type: 'play' });
  }

  async function close(type: 'acceptProposal' | 'cancel'): Promise<void> {
    if (isListening) void send({ type: 'stop' });
    if (hadMetronome === false) void changeSettings({ metronome: false });
    // A refusal is shown in the window, which the dialog would cover.
    if (!(await act({ type }))) await act({ type: 'cancel' });
  }
</script>

<Dialog width={760} title="Match tempo to {proposal.name}" onclose={() => close('cancel')}>
  <p class="lead">Check that the marked line is where a bar begins. If it is not, click the beat that is.</p>
  <BeatView
    {proposal}
    playhead={isListening ? engine.runtime.seconds - proposal.startSeconds : undefined}
    bind:from
  />
  <div class="controls">
    <span class="caption">Tempo</span>
    <span class="caption">First downbeat</span>
    <span class="caption">Meter</span>
    <span class="caption">Tempo map</span>
    <div class="row">
      <span class="bpm">
        <Field
          label="Tempo found"
          hint="If this is wrong, type roughly the right tempo"
          value={formatBpm(proposal.isSteady ? proposal.bpm : Number(proposal.bpm.toFixed(1)))}
          oncommit={typeTempo}
        />
      </span>
      <button class="button" disabled={proposal.bpm / 2 < 20} onclick={() => correct({ type: 'halve' })}>
        Halve
      </button>
      <button class="button" disabled={proposal.bpm * 2 > 499} onclick={() => correct({ type: 'double' })}>
        Double
      </button>
    </div>
    <div class="row">
      {@render step(-1, 'A beat earlier', ChevronLeft)}
      <span class="time">{formatTime(Math.round(10 * proposal.downbeatSeconds) / 10)}</span>
      {@render step(1, 'A beat later', ChevronRight)}
    </div>
    <Select
      label="Meter of the clip"
      options={meters}
      value={meter}
      onchange={(text) => correct({ type: 'meter', meter: parseMeter(text) })}
    />
    <Segments label="Tempo map" entries={ways} />
  </div>
  <p role="status" aria-label="What will change">{outcome}</p>
  {#if problem !== undefined || proposal.isFaint}
    <p class="row warning" role="alert">
      <TriangleAlert size={14} />
      {problem ?? 'The clip has no clear beat, so this is a guess. Listen to it, or type the tempo.'}
    </p>
  {/if}
  {#snippet buttons()}
    <button
      class="button"
      aria-pressed={isListening}
      title="Plays the bars shown, with the metronome"
      onclick={() => (isListening ? send({ type: 'stop' }) : listen())}
    >
      {#if isListening}<Square size={12} />{:else}<Play size={13} />{/if}Listen with a click
    </button>
    <span class="grow"></span>
    <button class="button" onclick={() => close('cancel')}>Cancel</button>
    <button class="button primary" onclick={() => close('acceptProposal')}>Match tempo</button>
  {/snippet}
</Dialog>

{#snippet step(steps: number, label: string, Icon: typeof Play)}
  <button
    class="button step"
    aria-label={label}
    title="{label}. With Shift, a sixteenth"
    onclick={({ shiftKey }) => correct({ type: 'downbeatBy', steps, fine: shiftKey })}
  >
    <Icon size={14} />
  </button>
{/snippet}

<style>
  p {
    margin-top: 14px;
    color: var(--text-soft);
  }
  .lead {
    margin: -4px 0 12px;
  }
  .warning {
    margin-top: 6px;
    color: var(--warning);
  }
  .controls {
    --raised: color-mix(in srgb, var(--text) 11%, transparent);
    display: grid;
    grid-template-columns: auto auto 72px auto;
    align-items: center;
    justify-content: space-between;
    gap: 5px 16px;
    margin-top: 16px;
  }
  .bpm {
    display: grid;
    width: 64px;
  }
  .step {
    width: var(--control);
    padding: 0;
  }
  .time {
    min-width: 48px;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
</style>
