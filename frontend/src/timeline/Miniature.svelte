<script lang="ts">
  import type { Tick } from '../engine/protocol';
  import { notePaths, type Mark } from './miniature';

  interface Props {
    marks: readonly Mark[];
    xOf: (tick: Tick) => number;
    width: number;
    height: number;
    /** Of one note. */
    thickness: number;
  }
  let { marks, xOf, width, height, thickness }: Props = $props();

  const paths = $derived(notePaths(marks, (tick) => xOf(tick) + thickness / 2, height));
</script>

<svg {width} {height} stroke-width={thickness} aria-hidden="true">
  <path d={paths.loud} />
  <path class="soft" d={paths.soft} />
</svg>

<style>
  svg {
    display: block;
    stroke: var(--note);
    pointer-events: none;
    shape-rendering: crispEdges;
  }
  .soft {
    stroke-opacity: 0.6;
  }
</style>
