<!-- A knob for one parameter. It previews while it is dragged, and commits once. -->
<script lang="ts">
  import { startDrag, type Pointer } from '../ui/drag';
  import { clamp } from '../ui/format';
  import type { Settings } from './settings.svelte';
  import { fractionOf, keyedValue, valueAt } from './values';

  let { settings, id, hint }: { settings: Settings; id: string; hint?: string } = $props();

  const TRAVEL_PX = 200;
  const HOW = 'Drag, with Shift for fine steps. Double-click to reset; right-click to automate.';

  const parameter = $derived(settings.parameter(id));
  const value = $derived(settings.value(id));
  const angleOf = (value: number) => (fractionOf(parameter, value) - 0.5) * 270;
  const angle = $derived(angleOf(value));
  /** A gain is drawn from 0 dB. */
  const origin = $derived(angleOf(parameter.min < 0 && parameter.max > 0 ? 0 : parameter.min));

  function arc(from: number, to: number): string {
    const at = (degrees: number) =>
      `${15 * Math.sin((degrees * Math.PI) / 180)} ${-15 * Math.cos((degrees * Math.PI) / 180)}`;
    return `M${at(from)}A15 15 0 ${to - from > 180 ? 1 : 0} 1 ${at(to)}`;
  }

  function onpointerdown(down: PointerEvent): void {
    let [fraction, last] = [fractionOf(parameter, value), down.clientX - down.clientY];
    function move({ x, y, shift }: Pointer): void {
      fraction = clamp(fraction + (x - y - last) / TRAVEL_PX / (shift ? 8 : 1), 0, 1);
      last = x - y;
      settings.preview({ [id]: valueAt(parameter, fraction) });
    }
    startDrag(down, {
      cursor: 'ns-resize',
      move,
      drop: () => settings.commit(),
      cancel: () => settings.cancel(),
    });
  }

  function onkeydown(event: KeyboardEvent): void {
    const next = keyedValue(parameter, value, event);
    if (next === undefined) return;
    event.preventDefault();
    void settings.commit({ [id]: next });
  }
</script>

<div
  role="slider"
  tabindex="0"
  aria-label={parameter.name}
  aria-valuemin={parameter.min}
  aria-valuemax={parameter.max}
  aria-valuenow={value}
  aria-valuetext={settings.text(id)}
  title="{parameter.name}{hint ? `: ${hint}` : ''}&#10;{HOW}"
  {onpointerdown}
  {onkeydown}
  ondblclick={() => settings.reset(id)}
>
  <svg viewBox="-17 -17 34 34" aria-hidden="true">
    <path class="ring" d={arc(-135, 135)} />
    <path class="arc" d={arc(Math.min(origin, angle), Math.max(origin, angle))} />
    <circle r="10.5" />
    <path class="needle" d="M0 -4V-9.5" transform="rotate({angle})" />
  </svg>
</div>

<style>
  div {
    display: flex;
    border-radius: 50%;
    outline-offset: 1px;
    cursor: ns-resize;
  }
  svg {
    width: var(--knob);
    height: var(--knob);
  }
  path {
    fill: none;
    stroke-linecap: round;
    stroke-width: 2.5;
  }
  circle {
    fill: var(--raised);
  }
  .ring {
    stroke: var(--line-strong);
  }
  .arc {
    stroke: var(--control-colour, var(--accent));
  }
  .needle {
    stroke: var(--text);
    stroke-width: 2;
  }
</style>
