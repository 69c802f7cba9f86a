<script lang="ts">
  import { divisions, spacedBars } from './bars';
  import { draft } from './draft.svelte';
  import { viewport } from './viewport.svelte';

  const meters = $derived(draft.song.meters);
  const bars = $derived(spacedBars(meters, viewport.start, viewport.end, viewport.ticksIn(14)));
  const beats = $derived(
    bars.flatMap((bar) => {
      const step = [bar.beatTicks / 4, bar.beatTicks].find((ticks) => ticks >= viewport.ticksIn(13));
      return step ? divisions(bar, step) : [];
    }),
  );
  const lines = (ticks: number[]) => ticks.map((tick) => `M${viewport.xOf(tick) - 0.5} 0V4400`).join('');
</script>

<svg aria-hidden="true">
  <path class="beats" d={lines(beats)} />
  <path class="bars" d={lines(bars.map((bar) => bar.start))} />
</svg>

<style>
  svg {
    width: 100%;
    height: 100%;
    shape-rendering: crispEdges;
  }
  .bars {
    stroke: var(--grid-bar);
  }
  .beats {
    stroke: var(--grid-beat);
  }
</style>
