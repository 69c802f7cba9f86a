<!-- A few bars of the clip with their beats, and under them all of it with its tempos. -->
<script lang="ts">
  import type { TempoProposal } from '../engine/protocol';
  import { clamp, formatTime } from '../ui/format';
  import { correct } from './actions';
  import Wave from './Wave.svelte';

  interface Props {
    proposal: TempoProposal;
    /** In the clip, while it is listened to. */
    playhead: number | undefined;
    /** Where the close view begins. */
    from: number;
  }
  let { proposal, playhead, from = $bindable() }: Props = $props();

  const [SHOWN_SECONDS, MARGIN_SECONDS] = [8, 0.25];
  const STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

  const seconds = $derived(proposal.seconds);
  const downbeat = $derived(proposal.downbeatSeconds);
  const span = $derived(Math.min(SHOWN_SECONDS, seconds + MARGIN_SECONDS));
  const isShown = (time: number) => time >= from && time <= from + span;
  const left = (time: number) => `${(100 * (time - from)) / span}%`;
  const showFrom = (time: number) =>
    (from = clamp(time, Math.min(0, downbeat) - MARGIN_SECONDS, seconds - span));

  let followed: number | undefined;
  $effect(() => {
    if (playhead !== undefined && playhead > 0) {
      if (!isShown(playhead) && playhead < seconds) showFrom(playhead - MARGIN_SECONDS);
    } else if (followed !== downbeat && (followed === undefined || !isShown(downbeat))) {
      showFrom(downbeat - span / 8);
    }
    followed = downbeat;
  });

  /** The tempo as steps across the whole clip. A tenth of the tempo is the least that fills its height. */
  const tempoLine = $derived.by(() => {
    const bpms = proposal.tempos.map(([, bpm]) => bpm);
    const [slowest, fastest] = [Math.min(...bpms), Math.max(...bpms)];
    const y = (bpm: number) =>
      0.5 - (0.7 * (bpm - (slowest + fastest) / 2)) / Math.max(fastest - slowest, 0.1 * fastest);
    const steps = proposal.tempos.map(([time, bpm]) => `H${Math.max(0, time)}V${y(bpm)}`);
    return `M0 ${y(bpms[0] ?? 0)}${steps.join('')}H${seconds}`;
  });

  type Pointing = PointerEvent & { currentTarget: HTMLElement };
  function shareAt({ currentTarget, clientX }: Pointing): number {
    const { left, width } = currentTarget.getBoundingClientRect();
    return (clientX - left) / width;
  }

  function pan(event: Pointing): void {
    if (event.type === 'pointerdown') event.currentTarget.setPointerCapture(event.pointerId);
    if (event.buttons === 1) showFrom(shareAt(event) * seconds - span / 2);
  }

  function onArrow(event: KeyboardEvent, move: (steps: number) => unknown): void {
    const steps = STEPS[event.key];
    if (steps === undefined) return;
    event.preventDefault();
    move(steps);
  }
</script>

<div
  class="close"
  role="slider"
  tabindex="0"
  aria-label="First downbeat"
  aria-valuemin={0}
  aria-valuemax={seconds}
  aria-valuenow={downbeat}
  aria-valuetext={formatTime(downbeat)}
  title="Click the beat on which a bar begins. With Shift, any sixteenth"
  onpointerdown={(event) =>
    event.button === 0 &&
    correct({ type: 'downbeatAt', seconds: from + shareAt(event) * span, fine: event.shiftKey })}
  onkeydown={(event) =>
    onArrow(event, (steps) => correct({ type: 'downbeatBy', steps, fine: event.shiftKey }))}
  onwheel={({ deltaX, deltaY }) => showFrom(from + ((deltaX + deltaY) * span) / 700)}
>
  <Wave {from} to={from + span} />
  {#each proposal.beats.filter(isShown) as time (time)}<i style:left={left(time)}></i>{/each}
  {#each proposal.bars.filter(([time]) => isShown(time)) as [time, number] (number)}
    {@const isFirst = number === proposal.downbeatBar}
    <b class:first={isFirst} style:left={left(time)}>
      <span>{number}{isFirst ? ' · First downbeat' : ''}</span>
    </b>
  {/each}
  {#if playhead !== undefined}<i class="playhead" style:left={left(playhead)}></i>{/if}
</div>

<div
  class="whole"
  role="slider"
  tabindex="0"
  aria-label="Part of the clip shown"
  aria-valuemin={0}
  aria-valuemax={seconds}
  aria-valuenow={Math.max(0, from)}
  aria-valuetext={formatTime(Math.max(0, from))}
  title="The whole clip, and its tempo. Drag to check the beats elsewhere"
  onpointerdown={pan}
  onpointermove={pan}
  onkeydown={(event) => onArrow(event, (steps) => showFrom(from + (steps * span) / 2))}
>
  <Wave from={0} to={seconds} />
  <svg viewBox="0 0 {seconds} 1" preserveAspectRatio="none" aria-hidden="true"><path d={tempoLine} /></svg>
  <div
    class="shown"
    style:left="{(100 * Math.max(0, from)) / seconds}%"
    style:width="{(100 * (span + Math.min(0, from))) / seconds}%"
  ></div>
</div>

<style>
  .close,
  .whole {
    position: relative;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
    cursor: pointer;
  }
  .close {
    --wave-top: 24px;
    height: 168px;
  }
  .whole {
    height: 44px;
    margin-top: 6px;
  }
  .whole > :global(div:first-child) {
    opacity: 0.45;
  }
  i,
  b {
    position: absolute;
    top: 20px;
    bottom: 0;
    border-left: 1px solid color-mix(in srgb, var(--accent) 45%, transparent);
  }
  b {
    top: 0;
    border-color: var(--accent);
    color: var(--text-soft);
    font-size: var(--text-s);
    font-weight: 600;
    white-space: nowrap;
  }
  b span {
    display: block;
    padding: 2px 6px 2px 4px;
  }
  .first {
    z-index: 1;
    border-left-width: 2px;
  }
  .first span {
    border-radius: 0 0 4px;
    background: var(--accent);
    color: var(--on-accent);
  }
  .playhead {
    top: 0;
    border-color: var(--playhead);
  }
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  path {
    fill: none;
    stroke: var(--tempo);
    stroke-width: 1.5px;
    vector-effect: non-scaling-stroke;
  }
  .shown {
    position: absolute;
    top: 0;
    bottom: 0;
    border: 1px solid var(--accent);
    border-radius: 4px;
    background: var(--accent-soft);
  }
</style>
