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

  const paths = $derived(notePaths(marks, xOf, height, thickness));
</script>

<svg {width} {height} aria-hidden="true">
  <path d={paths.loud} />
  <path class="soft" d={paths.soft} />
</svg>

<style>
  svg {
    display: block;
    fill: var(--note);
    pointer-events: none;
    shape-rendering: crispEdges;
  }
  .soft {
    fill-opacity: 0.6;
  }
</style>
