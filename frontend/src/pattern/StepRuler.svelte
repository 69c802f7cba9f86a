<script lang="ts">
  import { editor } from './editor.svelte';
  import type { Geometry } from './geometry';
  import { barTicks, beatTicks } from './steps';

  let { geometry, from, to }: { geometry: Geometry; from: number; to: number } = $props();

  const LABEL_PX = 26;

  const bar = $derived(barTicks(editor.meter));
  const beat = $derived(beatTicks(editor.meter));
  const ticks = $derived.by(() => {
    const apart = geometry.xOf(beat) >= LABEL_PX ? beat : bar;
    const first = Math.floor(from / apart);
    return Array.from({ length: Math.ceil(to / apart) - first }, (_, index) => (first + index) * apart);
  });
</script>

<div aria-hidden="true" style:width="{geometry.width}px">
  {#each ticks as tick (tick)}
    {@const inBar = (tick % bar) / beat}
    <span class:bar={inBar === 0} style:left="{geometry.xOf(tick)}px">
      {Math.floor(tick / bar) + 1}{inBar > 0 ? `.${inBar + 1}` : ''}
    </span>
  {/each}
</div>

<style>
  div {
    position: relative;
    flex: none;
  }
  span {
    position: absolute;
    bottom: 2px;
    padding-left: 4px;
    border-left: 1px solid var(--line-strong);
    color: var(--text-faint);
    font-size: 10px;
    line-height: 13px;
  }
  .bar {
    color: var(--text);
    font-weight: 600;
  }
</style>
