<!-- The waveform as it is heard, under its envelope. The faders below do by keyboard what the handles do. -->
<script lang="ts">
  import type { Instrument } from '../engine/protocol';
  import { startDrag, type Pointer } from '../ui/drag';
  import { clamp } from '../ui/format';
  import { filesOf } from './drums';
  import type { Handle, ShapeView } from './shape';
  import { commitSound, previewSound, strike } from './sound';
  import Waveform from './Waveform.svelte';

  interface Props {
    drum: Instrument;
    /** `undefined` while there is no waveform. */
    view: ShapeView | undefined;
    peaks: number[];
    /** Whether a handle is being dragged. */
    onhold: (isHeld: boolean) => void;
  }
  let { drum, view, peaks, onhold }: Props = $props();

  const HANDLES: [Handle, string][] = [
    ['start', 'Start'],
    ['end', 'End'],
    ['decay', 'Decay'],
    ['hold', 'Hold'],
    ['attack', 'Attack'],
  ];

  let plot: HTMLElement;

  function hear(down: PointerEvent): void {
    const { bottom, height } = plot.getBoundingClientRect();
    if (down.button === 0) void strike(drum.id, clamp(0.15 + (bottom - down.clientY) / height, 0.15, 1));
  }

  function drag(down: PointerEvent, from: ShapeView, handle: Handle): void {
    const [{ width }, dragged] = [plot.getBoundingClientRect(), drum];
    let [place, last] = [from.placeOf(handle), down.clientX];
    function soundAt({ x, shift }: Pointer) {
      [place, last] = [place + (x - last) / width / (shift ? 8 : 1), x];
      return { shape: from.withHandleAt(handle, place) };
    }
    startDrag(down, {
      cursor: 'ew-resize',
      move(pointer) {
        onhold(true);
        previewSound(dragged, soundAt(pointer));
      },
      drop: (pointer) => commitSound(dragged, soundAt(pointer)).finally(() => onhold(false)),
      cancel() {
        onhold(false);
        previewSound(dragged, undefined);
      },
    });
  }
</script>

<div class="editor" class:own={filesOf(drum).length > 0}>
  <div class="plot" bind:this={plot}>
    <button
      class="wave"
      aria-label="Hear the chosen drum"
      title="Click to hear it: the higher, the harder"
      onpointerdown={hear}
      onclick={(event) => event.detail === 0 && strike(drum.id)}
    >
      <Waveform {peaks} reversed={view?.shape.reverse} />
    </button>
    {#if view}
      {@const [from, to] = view.span}
      <div class="cut" style:left="0" style:width="{from * 100}%"></div>
      <div class="cut" style:right="0" style:width="{(1 - to) * 100}%"></div>
      <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true"><path d={view.curve} /></svg>
      {#each HANDLES as [handle, name] (handle)}
        {@const place = view.placeOf(handle)}
        {@const isTrim = handle === 'start' || handle === 'end'}
        <button
          class={isTrim ? 'trim' : `point ${handle}`}
          class:last={isTrim && place === to}
          tabindex="-1"
          aria-label="{name} handle"
          title="{name}: drag, with Shift for fine steps"
          style:--place="{place * 100}%"
          style:--attack="{view.placeOf('attack') * 100}%"
          style:--height="{view.heightAt(place) * 100}%"
          onpointerdown={(down) => drag(down, view, handle)}
        ></button>
      {/each}
    {/if}
  </div>
  {#if view}
    <span class="note length">{(view.lengthMs / 1000).toFixed(2)} s</span>
  {:else if drum.layers.length === 0}
    <span class="note empty">Drop audio files or a folder here</span>
  {/if}
</div>

<style>
  .editor {
    position: relative;
    flex: 1;
    min-height: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
    color: var(--groove);
  }
  .own {
    color: var(--fill);
  }
  .plot {
    position: absolute;
    inset: 9px 9px 16px;
  }
  .plot > *,
  span {
    position: absolute;
  }
  .wave,
  svg {
    width: 100%;
    height: 100%;
  }
  .cut,
  svg,
  span {
    pointer-events: none;
  }
  .cut {
    height: 100%;
    background: var(--well);
    opacity: 0.78;
  }
  svg {
    overflow: visible;
  }
  path {
    fill: var(--grid-beat);
    stroke: var(--text-soft);
    stroke-linejoin: round;
    stroke-width: 1.25;
    vector-effect: non-scaling-stroke;
  }
  .point {
    bottom: var(--height);
    left: var(--place);
    width: 15px;
    height: 15px;
    padding: 3px;
    border-radius: 50%;
    background: var(--text) content-box;
    cursor: ew-resize;
    transform: translate(-50%, 50%);
  }
  /* With no hold it would lie under the attack. */
  .hold {
    left: max(var(--place), min(var(--attack) + 13px, 100%));
  }
  .trim {
    top: 100%;
    left: var(--place);
    width: 12px;
    height: 13px;
    background: var(--text-soft);
    clip-path: polygon(0 0, 100% 100%, 0 100%);
    cursor: ew-resize;
  }
  .last {
    transform: translateX(-100%) scaleX(-1);
  }
  .point:hover,
  .trim:hover {
    background-color: var(--accent);
  }
  .length {
    bottom: 0;
    left: 50%;
    font-size: 10px;
    transform: translateX(-50%);
  }
  .empty {
    inset: 0;
    display: grid;
    place-content: center;
  }
</style>
