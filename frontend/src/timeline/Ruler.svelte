<script lang="ts">
  import { divisions, lengthName, placeName, spacedBars } from './bars';
  import { barMenu } from './commands/bars.svelte';
  import { contextMenu } from './commands/menus';
  import { draft } from './draft.svelte';
  import { dragLoop, drawLoop } from './gestures/draw-loop';
  import { viewport } from './viewport.svelte';

  const meters = $derived(draft.song.meters);
  const loop = $derived(draft.song.header.loop);
  const box = $derived(viewport.box(loop.startTick, loop.endTick));
  const bars = $derived(spacedBars(meters, viewport.start, viewport.end, viewport.ticksIn(34)));
  const loopName = $derived(
    `Loop, ${placeName(meters, loop.startTick)}, ${lengthName(meters, loop.startTick, loop.endTick)}`,
  );

  function grab(down: PointerEvent, part: 'start' | 'end' | 'whole'): void {
    down.stopPropagation();
    dragLoop(down, loop, part);
  }
</script>

<div
  class="ruler"
  role="group"
  aria-label="Ruler"
  title="Click to locate; drag to set the loop; right-click to insert bars, or for one bar of another meter"
  oncontextmenu={(event) => contextMenu(event, 'Bar', barMenu)}
  onpointerdown={drawLoop}
>
  {#each bars as bar (bar.index)}
    <span class="bar" data-bar={bar.index + 1} style:left="{viewport.xOf(bar.start) - 1}px">
      {bar.index + 1}
    </span>
    {#if bar.beatTicks >= viewport.ticksIn(44)}
      {#each divisions(bar, bar.beatTicks) as tick, beat (tick)}
        <span class="beat" style:left="{viewport.xOf(tick) - 1}px">{bar.index + 1}.{beat + 2}</span>
      {/each}
    {/if}
  {/each}
  <div
    class="loop"
    class:on={loop.enabled}
    role="group"
    aria-label={loopName}
    title="{loopName}. Drag it or its ends; click to turn it on or off"
    style:left="{box.left}px"
    style:width="{box.width}px"
    onpointerdown={(down) => grab(down, 'whole')}
  >
    <div role="presentation" onpointerdown={(down) => grab(down, 'start')}></div>
    <div role="presentation" onpointerdown={(down) => grab(down, 'end')}></div>
  </div>
</div>

<style>
  .ruler {
    position: relative;
    height: 32px;
    background: var(--panel);
  }
  span {
    position: absolute;
    bottom: 0;
    padding: 0 0 2px 5px;
    border-left: 1px solid var(--line-strong);
    color: var(--text-soft);
    font-size: var(--text-s);
    font-weight: 550;
    line-height: 16px;
    pointer-events: none;
  }
  .beat {
    border-color: var(--line);
    color: var(--text-faint);
    font-size: 10px;
    font-weight: 450;
  }
  .loop {
    position: absolute;
    top: 2px;
    display: flex;
    justify-content: space-between;
    height: 10px;
    border-radius: 3px;
    background: var(--raised);
    cursor: grab;
  }
  .on {
    background: var(--loop);
  }
  .loop div {
    width: min(9px, 30%);
    cursor: ew-resize;
  }
</style>
