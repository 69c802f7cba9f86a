<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import { startDrag } from '../ui/drag';
  import { viewport } from './viewport.svelte';

  let held = $state<number>();
  const page = $derived(viewport.end - viewport.start);
  /** There is always room after the song, and it does not change under a drag. */
  const extent = $derived(held ?? Math.max(engine.song.header.endTick + page / 2, viewport.end));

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
>
  <div style:left="{(viewport.start / extent) * 100}%" style:width="{(page / extent) * 100}%"></div>
</div>

<style>
  .scrollbar {
    position: relative;
    flex: none;
    height: 12px;
    margin-left: var(--head-width);
    overflow: hidden;
    background: var(--lane);
  }
  .scrollbar div {
    position: absolute;
    min-width: 24px;
    height: 100%;
    border: 3px solid transparent;
    border-radius: 6px;
    background: var(--line-strong) padding-box;
  }
</style>
