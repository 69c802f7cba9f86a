<script lang="ts">
  import type { Snippet } from 'svelte';
  import { startDrag } from '../ui/drag';
  import { clamp } from '../ui/format';
  import type { SidePanelState } from './layout.svelte';

  interface Props {
    label: string;
    side: 'left' | 'right';
    panel: SidePanelState;
    children: Snippet;
  }
  let { label, side, panel, children }: Props = $props();

  const [NARROWEST, WIDEST] = [232, 560];

  function resize(from: number, by: number): void {
    const { width } = panel;
    width.value = clamp(from + (side === 'left' ? by : -by), NARROWEST, WIDEST);
  }

  function onpointerdown(down: PointerEvent): void {
    const from = panel.width.value;
    startDrag(down, {
      cursor: 'col-resize',
      move: ({ x }) => resize(from, x - down.clientX),
      cancel: () => resize(from, 0),
    });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    event.preventDefault();
    resize(panel.width.value, event.key === 'ArrowLeft' ? -16 : 16);
  }
</script>

{#if panel.open.value}
  <aside class={side} aria-label={label} style:width="{panel.width.value}px">
    {@render children()}
    <div
      role="slider"
      tabindex="0"
      aria-label="{label} width"
      aria-valuemin={NARROWEST}
      aria-valuemax={WIDEST}
      aria-valuenow={panel.width.value}
      {onpointerdown}
      {onkeydown}
    ></div>
  </aside>
{/if}

<style>
  aside {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    max-width: 32vw;
    border: 0 solid var(--edge);
    background: var(--panel);
  }
  .left {
    border-right-width: 1px;
  }
  .right {
    border-left-width: 1px;
  }
  div {
    position: absolute;
    z-index: 5;
    top: 0;
    bottom: 0;
    width: 5px;
    cursor: col-resize;
  }
  div:hover {
    background: var(--accent-soft);
  }
  .left div {
    right: -4px;
  }
  .right div {
    left: -2px;
  }
</style>
