<!-- What plays, where in it, and what comes next, to be read from across a stage. -->
<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import { isRolling } from '../transport/commands';
  import { formatMeter } from '../ui/format';
  import { live, queuedName, sceneAt, sceneColour } from './status';

  /** With more, a mark for each could not be told from the next. */
  const MOST_MARKS = 32;

  const scene = $derived(sceneAt(live().current));
  const queued = $derived(sceneAt(live().queued));
  const plays = $derived(engine.runtime.playing && !engine.runtime.countingIn && !live().ended);
  const beat = $derived(plays ? engine.runtime.position.beat : 0);
  const beats = $derived(engine.runtime.meter.numerator);
  const tempo = $derived(`${Math.round(engine.runtime.bpm)} bpm · ${formatMeter(engine.runtime.meter)}`);
  const marks = $derived(Math.min(scene?.bars ?? 0, MOST_MARKS));
  const marksLit = $derived(plays && scene ? Math.ceil(((live().bar + 1) * marks) / scene.bars) : 0);

  const state = $derived.by(() => {
    if (engine.runtime.countingIn) return 'Counting in';
    if (!isRolling()) return 'Ready';
    if (live().ended) return 'Finished';
    if (live().fill === 'playing') return 'Fill';
    return scene?.isEnding ? 'Finishing' : 'Playing';
  });
  const otherwise = $derived(live().ended ? 'Rest' : scene?.isEnding ? 'Stops' : 'Repeats');
</script>

<div class="now" style:--colour={scene ? sceneColour(scene) : 'var(--silent)'}>
  <div class="part" role="status" aria-label="Now playing">
    <span class="heading" class:fill={state === 'Fill'}>{state}</span>
    <span class="clipped name">{live().ended ? 'The end' : (scene?.name ?? '–')}</span>
  </div>
  <div class="part count" role="group" aria-label="Count">
    <span class="heading">{tempo}</span>
    <span class="bars">{live().bar + 1}<small>/ {scene?.bars ?? 1}</small></span>
    <span class="beats" class:fill={state === 'Fill'}>
      {#each { length: beats }, index (index)}<i class:lit={index + 1 === beat}></i>{/each}
    </span>
  </div>
  <div class="part next" role="status" aria-label="Coming next">
    <span class="heading">Next</span>
    <span
      class="clipped name"
      class:idle={queuedName() === undefined}
      style:--colour={queued ? sceneColour(queued) : 'var(--danger)'}
    >
      {queuedName() ?? otherwise}
    </span>
  </div>
  <div class="progress">
    {#each { length: marks }, index (index)}<i class:lit={index < marksLit}></i>{/each}
  </div>
</div>

<style>
  .now {
    display: grid;
    grid-template-columns: minmax(0, 7fr) minmax(0, 4fr) minmax(0, 7fr);
    gap: calc(var(--unit) * 1.2) calc(var(--unit) * 2);
    font-variant-numeric: tabular-nums;
  }
  .part {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }
  .heading {
    color: var(--text-soft);
    font-size: calc(var(--unit) * 2);
    font-weight: 600;
    letter-spacing: 0.06em;
    text-transform: uppercase;
    white-space: nowrap;
  }
  .heading.fill {
    color: var(--warning);
  }
  .name {
    color: var(--colour);
    font-size: calc(var(--unit) * 9.6);
    font-weight: 750;
    letter-spacing: -0.02em;
    line-height: calc(var(--unit) * 11.6);
  }
  :global([data-theme='light']) .name:not(.idle) {
    color: color-mix(in srgb, var(--colour) 62%, black);
  }
  .next {
    text-align: right;
  }
  .next .name {
    font-size: calc(var(--unit) * 7);
  }
  .name.idle {
    color: var(--text-faint);
    font-weight: 500;
  }
  .count {
    align-items: center;
  }
  .bars {
    font-size: calc(var(--unit) * 6.6);
    font-weight: 700;
    line-height: calc(var(--unit) * 7.6);
    white-space: nowrap;
  }
  small {
    margin-left: 0.25em;
    color: var(--text-faint);
    font-size: 0.55em;
    font-weight: 600;
  }
  .beats,
  .progress {
    display: flex;
    width: 100%;
  }
  .beats {
    justify-content: center;
    gap: min(2%, 10px);
    height: calc(var(--unit) * 3.2);
  }
  .progress {
    grid-column: 1 / -1;
    gap: 5px;
    height: calc(var(--unit) * 1.2);
  }
  i {
    flex: 1;
    border-radius: 5px;
    background: var(--raised);
  }
  .progress .lit {
    background: var(--colour);
  }
  .beats .lit {
    background: var(--text);
  }
  .beats .lit:first-child {
    background: var(--good);
  }
  .beats.fill .lit {
    background: var(--fill);
  }
</style>
