<script lang="ts">
  import type { Pattern, PlacedRegion } from '../engine/protocol';
  import { draft } from './draft.svelte';
  import { likeness, regionPaths } from './region-notes';
  import { viewport } from './viewport.svelte';

  interface Props {
    placed: PlacedRegion;
    pattern: Pattern;
    /** Of the region's element. */
    left: number;
    height: number;
  }
  let { placed, pattern, left, height }: Props = $props();

  /** Notes are drawn in whole stretches of this, so that scrolling seldom draws them again. */
  const STRETCH_PX = 512;

  const { startTick, lengthTicks } = $derived(placed.region);
  const stretch = $derived(Math.ceil(viewport.ticksIn(STRETCH_PX)));
  const from = $derived(Math.max(0, Math.floor((viewport.start - startTick) / stretch) * stretch));
  const to = $derived(Math.min(lengthTicks, Math.ceil((viewport.end - startTick) / stretch) * stretch));
  const alike = $derived(likeness(placed));
  const paths = $derived(
    regionPaths(placed, alike, pattern, draft.instruments, {
      from,
      to,
      pxPerTick: viewport.pxPerTick,
      height,
    }),
  );
</script>

<svg
  aria-hidden="true"
  style:height="{height}px"
  style:margin-left="{viewport.xOf(startTick + from) - left}px"
>
  <path d={paths.loud} />
  <path class="soft" d={paths.soft} />
</svg>

<style>
  svg {
    display: block;
    width: 1px;
    overflow: visible;
    fill: var(--note);
    pointer-events: none;
    shape-rendering: crispEdges;
  }
  .soft {
    fill-opacity: 0.6;
  }
</style>
