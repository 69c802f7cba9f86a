<!-- A fader or a knob. It previews while it is dragged, and commits once. -->
<script lang="ts">
  import { startDrag, type Pointer } from './drag';
  import { clamp } from './format';

  interface Props {
    label: string;
    value: number;
    min: number;
    max: number;
    /** The finest step; a key moves ten of them. */
    step: number;
    /** Where a double click puts it. */
    rest: number;
    format: (value: number) => string;
    knob?: boolean;
    tabindex?: number;
    /** It goes on showing `value`. The callbacks are still called, so that they can say why. */
    locked?: boolean;
    /** `undefined` ends the preview. */
    onpreview?: (value: number | undefined) => void;
    oncommit: (value: number) => Promise<unknown>;
  }
  let {
    label,
    value,
    min,
    max,
    step,
    rest,
    format,
    knob,
    tabindex = 0,
    locked,
    onpreview,
    oncommit,
  }: Props = $props();

  const TRAVEL_PX = 220;
  const KEYS: Partial<Record<string, number>> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };

  let held = $state<number>();
  const shown = $derived(locked ? value : (held ?? value));
  const fraction = $derived(clamp((shown - min) / (max - min), 0, 1));
  const degrees = $derived((fraction - 0.5) * 270);

  const stepped = (raw: number) => Number(clamp(Math.round(raw / step) * step, min, max).toFixed(4));

  function release(): void {
    held = undefined;
    onpreview?.(undefined);
  }

  async function commit(next: number): Promise<void> {
    held = next;
    if (next !== value) await oncommit(next);
    if (held === next) release();
  }

  function onpointerdown(down: PointerEvent): void {
    let [raw, last] = [shown, down.clientX - down.clientY];
    function move({ x, y, shift }: Pointer): void {
      raw = clamp(raw + ((x - y - last) * (max - min)) / TRAVEL_PX / (shift ? 6 : 1), min, max);
      last = x - y;
      held = stepped(raw);
      onpreview?.(held);
    }
    const cursor = knob ? 'ns-resize' : 'ew-resize';
    startDrag(down, { cursor, move, drop: () => commit(stepped(raw)), cancel: release });
  }

  function onkeydown(event: KeyboardEvent): void {
    const direction = KEYS[event.key];
    if (direction === undefined && event.key !== 'Enter') return;
    event.preventDefault();
    void commit(direction ? stepped(shown + direction * step * (event.shiftKey ? 1 : 10)) : rest);
  }

  const onRing = (angle: number) =>
    `${11 + 9 * Math.sin((angle * Math.PI) / 180)} ${11 - 9 * Math.cos((angle * Math.PI) / 180)}`;
</script>

<div
  role="slider"
  {tabindex}
  class={knob ? 'knob' : 'fader'}
  aria-label={label}
  aria-valuemin={min}
  aria-valuemax={max}
  aria-valuenow={shown}
  aria-valuetext={format(shown)}
  title="{label}: {format(shown)}. Drag, with Shift for fine steps; double-click to reset."
  {onpointerdown}
  {onkeydown}
  ondblclick={() => commit(rest)}
>
  {#if knob}
    <svg width="22" height="22" aria-hidden="true">
      <path class="ring" d="M{onRing(-135)}A9 9 0 1 1 {onRing(135)}" />
      {#if degrees !== 0}<path class="arc" d="M11 2A9 9 0 0 {degrees > 0 ? 1 : 0} {onRing(degrees)}" />{/if}
      <path class="needle" d="M11 11V5.5" transform="rotate({degrees} 11 11)" />
    </svg>
  {:else}
    <span class="level" style:width="{fraction * 100}%"></span>
    <span class="text">{format(shown)}</span>
  {/if}
</div>

<style>
  .fader {
    position: relative;
    flex: none;
    width: var(--fader-width, 62px);
    height: 20px;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 4px;
    background: var(--well);
    cursor: ew-resize;
  }
  .level {
    position: absolute;
    inset: 0 auto 0 0;
    border-bottom: 2px solid var(--accent);
    background: var(--accent-soft);
    opacity: 0.75;
  }
  .text {
    position: relative;
    display: block;
    color: var(--text-soft);
    font-size: 10.5px;
    font-variant-numeric: tabular-nums;
    line-height: 17px;
    text-align: center;
  }
  .knob {
    display: flex;
    flex: none;
    border-radius: 50%;
    outline-offset: 1px;
    cursor: ns-resize;
  }
  path {
    fill: none;
    stroke-linecap: round;
    stroke-width: 2;
  }
  .ring {
    stroke: var(--line-strong);
  }
  .arc {
    stroke: var(--accent);
  }
  .needle {
    stroke: var(--text-soft);
  }
</style>
