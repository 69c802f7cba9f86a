<!-- The top edge of the editor panel, which sets its height. -->
<script lang="ts">
  import { startDrag } from '../ui/drag';
  import { clamp } from '../ui/format';
  import { panel } from './panel.svelte';

  let { height, shortest, tallest }: { height: number; shortest: number; tallest: number } = $props();

  const KEYS: Partial<Record<string, number>> = { ArrowUp: 22, ArrowDown: -22 };

  const resize = (to: number) => (panel.height.value = clamp(to, shortest, tallest));

  function onpointerdown(down: PointerEvent): void {
    const from = height;
    startDrag(down, {
      cursor: 'row-resize',
      move: ({ y }) => resize(from + down.y - y),
      cancel: () => resize(from),
    });
  }

  function onkeydown(event: KeyboardEvent): void {
    const by = KEYS[event.key];
    if (by === undefined) return;
    event.preventDefault();
    resize(height + by);
  }
</script>

<div
  role="slider"
  tabindex="0"
  aria-label="Editor height"
  aria-orientation="vertical"
  aria-valuemin={shortest}
  aria-valuemax={tallest}
  aria-valuenow={height}
  {onpointerdown}
  {onkeydown}
></div>

<style>
  div {
    position: absolute;
    z-index: 5;
    inset: -2px 0 auto;
    height: 6px;
    cursor: row-resize;
  }
  div:hover {
    background: var(--accent-soft);
  }
</style>
