<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import { clamp } from '../ui/format';

  const RANGE_DB = 54;
  const FALL_PER_MS = 1 / 1100;

  let heights = $state([0, 0]);
  let clipped = $state(false);
  let frame = 0;
  let lastTime = 0;

  const heightOf = (level: number) => clamp(1 + (20 * Math.log10(level)) / RANGE_DB, 0, 1);

  /** Rises at once and falls slowly. It asks for no more frames once it is at rest. */
  function fall(time: number): void {
    const drop = clamp(time - lastTime, 0, 100) * FALL_PER_MS;
    lastTime = time;
    heights = heights.map((height, side) =>
      Math.max(height - drop, heightOf(engine.runtime.levels[side] ?? 0)),
    );
    frame = heights.some((height) => height > 0) ? requestAnimationFrame(fall) : 0;
  }

  $effect(() => {
    const peak = Math.max(...engine.runtime.levels);
    if (peak > 1) clipped = true;
    if (frame === 0 && heightOf(peak) > 0) frame = requestAnimationFrame(fall);
  });
</script>

<div class="master">
  <div
    class="bars"
    role="meter"
    aria-label="Master level"
    aria-valuemin={-RANGE_DB}
    aria-valuemax="0"
    aria-valuenow={Math.round((Math.max(...heights) - 1) * RANGE_DB)}
    title="Master level"
  >
    {#each heights as height, side (side)}
      <div class="bar"><div style:transform="scaleX({1 - height})"></div></div>
    {/each}
  </div>
  <button
    class:clipped-light={clipped}
    aria-label={clipped ? 'The output has clipped. Reset' : 'The output has not clipped'}
    title="Lights when the output clips; click to reset"
    onclick={() => (clipped = false)}
  ></button>
</div>

<style>
  .master {
    display: flex;
    flex: none;
    gap: 3px;
    padding: 5px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
  }
  .bars {
    display: grid;
    gap: 2px;
    width: clamp(48px, 20vw - 190px, 160px);
  }
  .bar {
    height: 6px;
    background: linear-gradient(90deg, var(--good) 72%, var(--warning) 88%, var(--danger));
  }
  .bar div {
    height: 100%;
    background: var(--raised);
    transform-origin: right;
    will-change: transform;
  }
  button {
    width: 6px;
    background: var(--raised);
  }
  .clipped-light {
    background: var(--danger);
  }
</style>
