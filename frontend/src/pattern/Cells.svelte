<!-- The empty steps that are in view, shaded by beat. -->
<script lang="ts">
  import { editor } from './editor.svelte';
  import { ROW_PX, type Geometry } from './geometry';
  import { barTicks, pulseTicks } from './steps';

  let { geometry, ticks }: { geometry: Geometry; ticks: readonly number[] } = $props();

  const bar = $derived(barTicks(editor.meter));
  const pulse = $derived(pulseTicks(editor.meter));
</script>

{#each ticks as tick (tick)}
  <div
    class:shaded={Math.floor((tick % bar) / pulse) % 2 === 1}
    class:bar={tick > 0 && tick % bar === 0}
    style:left="{geometry.xOf(tick)}px"
    style:width="{geometry.widthAt(tick)}px"
    style:--row="{ROW_PX}px"
  ></div>
{/each}

<style>
  div {
    --cell: color-mix(in srgb, var(--text) 12%, var(--panel));
    position: absolute;
    top: 0;
    bottom: 0;
    padding: 1px 1px 0;
    background: linear-gradient(var(--cell) calc(var(--row) - 2px), transparent 0) content-box 0 0 / 100%
      var(--row);
  }
  .shaded {
    --cell: color-mix(in srgb, var(--text) 5%, var(--panel));
  }
  .bar {
    box-shadow: -1px 0 var(--text-faint);
  }
</style>
