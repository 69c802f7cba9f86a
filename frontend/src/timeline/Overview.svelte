<!-- The whole song, with a frame around the part in view. It is the scroll bar too. -->
<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import { songEnd } from '../engine/song';
  import { startDrag } from '../ui/drag';
  import { contextMenu } from './commands/menus';
  import { follow, zoomIn, zoomOut, zoomToFit } from './commands/view';
  import SongMap from './SongMap.svelte';
  import { viewport } from './viewport.svelte';

  let held = $state<number>();
  const page = $derived(viewport.end - viewport.start);
  /** There is always room after the song, and it does not change under a drag. */
  const extent = $derived(held ?? Math.max(songEnd(engine.song) + page / 8, viewport.end));
  /** Whole, so that a move too small to see draws nothing again. */
  const pxOf = (ticks: number) => Math.round((ticks / extent) * viewport.width);
  const playhead = $derived(pxOf(Math.max(0, engine.runtime.playheadTick)));

  function onpointerdown(down: PointerEvent & { currentTarget: HTMLElement }): void {
    const ticksPerPx = extent / viewport.width;
    const pressed = (down.clientX - down.currentTarget.getBoundingClientRect().left) * ticksPerPx;
    if (down.target === down.currentTarget) viewport.scrollTo(pressed - page / 2);
    const [from, frozen] = [viewport.start, extent];
    const release = () => (held = undefined);
    startDrag(down, {
      cursor: 'default',
      move({ x }) {
        held = frozen;
        viewport.scrollTo(Math.min(frozen - page, from + (x - down.clientX) * ticksPerPx));
      },
      drop: release,
      cancel: release,
    });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    event.preventDefault();
    viewport.scrollTo(viewport.start + (event.key === 'ArrowLeft' ? -page : page) / 4);
  }
</script>

<div
  class="scrollbar"
  role="scrollbar"
  tabindex="0"
  aria-label="Scroll the timeline"
  aria-controls="tracks"
  aria-orientation="horizontal"
  aria-valuenow={Math.round((viewport.start / extent) * 100)}
  {onpointerdown}
  {onkeydown}
  ondblclick={zoomToFit.run}
  oncontextmenu={(event) => contextMenu(event, 'View', () => [zoomIn, zoomOut, zoomToFit, follow])}
  title="Drag to scroll; double-click to show the whole song"
>
  <SongMap {extent} width={viewport.width} />
  <span style:transform="translateX({playhead}px)"></span>
  <div style:left="{pxOf(viewport.start)}px" style:width="{pxOf(page)}px"></div>
</div>

<style>
  .scrollbar {
    position: relative;
    height: 25px;
    overflow: hidden;
    background: var(--well);
  }
  .scrollbar div {
    position: absolute;
    min-width: 8px;
    height: 100%;
    border: 1px solid var(--text-faint);
    border-radius: 4px;
    background: var(--hover);
    cursor: grab;
  }
  span {
    position: absolute;
    width: 1px;
    height: 100%;
    background: var(--playhead);
    pointer-events: none;
    will-change: transform;
  }
</style>
