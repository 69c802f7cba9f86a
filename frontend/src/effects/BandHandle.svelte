<!-- A band's point on the EQ's graph. -->
<script lang="ts">
  import { startDrag, type Pointer } from '../ui/drag';
  import { clamp } from '../ui/format';
  import { amountOf, isOn, movedTo, type Band } from './bands';
  import { placeOfFrequency } from './pictures';
  import type { Settings } from './settings.svelte';
  import { fractionOf, keyedValue, nudged, valueAt } from './values';

  interface Props {
    settings: Settings;
    band: Band;
    /** The dB from the middle of the graph to its edge. */
    range: number;
    isChosen: boolean;
    onchoose: () => void;
  }
  let { settings, band, range, isChosen, onchoose }: Props = $props();

  const [frequency, amount] = $derived([`${band.id}Frequency`, amountOf(band)]);
  /** What the wheel changes. */
  const shape = $derived(band.isCut ? amount : `${band.id}Q`);
  const gain = $derived(band.isCut ? 0 : settings.value(amount));
  const text = $derived(`${settings.text(frequency)}, ${settings.text(amount)}`);

  function onpointerdown(down: PointerEvent & { currentTarget: HTMLElement }): void {
    onchoose();
    const graph = down.currentTarget.parentElement?.getBoundingClientRect();
    if (!graph) return;
    const { width, height } = graph;
    let [place, decibels] = [placeOfFrequency(settings.value(frequency)), gain];
    let last = { x: down.clientX, y: down.clientY };
    function move({ x, y, shift }: Pointer): void {
      const speed = shift ? 1 / 6 : 1;
      place += ((x - last.x) / width) * speed;
      decibels -= ((y - last.y) / height) * 2 * range * speed;
      last = { x, y };
      const values = movedTo(settings, band, valueAt(settings.parameter(frequency), place));
      const gains = settings.parameter(amount);
      settings.preview(
        band.isCut ? values : { ...values, [amount]: valueAt(gains, fractionOf(gains, decibels)) },
      );
    }
    startDrag(down, { move, drop: () => settings.commit(), cancel: () => settings.cancel() });
  }

  function onkeydown(event: KeyboardEvent): void {
    const id = /Left|Right/.test(event.key) ? frequency : event.key.startsWith('Page') ? shape : amount;
    const next = keyedValue(settings.parameter(id), settings.value(id), event);
    if (next === undefined) return;
    event.preventDefault();
    void settings.commit(id === frequency ? movedTo(settings, band, next) : { [id]: next });
  }

  /** A turn of the wheel is one gesture, which ends when it has rested this long. */
  const WHEEL_REST_MS = 300;
  let wheelTimer: number | undefined;

  function endWheel(): void {
    if (wheelTimer === undefined) return;
    clearTimeout(wheelTimer);
    wheelTimer = undefined;
    void settings.commit();
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.deltaY === 0) return;
    onchoose();
    const move = Math.sign(-event.deltaY) * 0.03;
    settings.preview({ [shape]: nudged(settings.parameter(shape), settings.value(shape), move) });
    clearTimeout(wheelTimer);
    wheelTimer = window.setTimeout(endWheel, WHEEL_REST_MS);
  }
</script>

<div
  role="slider"
  tabindex={isChosen ? 0 : -1}
  class:on={isOn(settings, band)}
  class:chosen={isChosen}
  aria-label={band.name}
  aria-valuemin={20}
  aria-valuemax={20_000}
  aria-valuenow={settings.value(frequency)}
  aria-valuetext={text}
  title="{band.name}: {text}&#10;Drag it. The wheel sets its {band.isCut
    ? 'slope'
    : 'width'}, and a double click takes it out."
  style:left="{placeOfFrequency(settings.value(frequency)) * 100}%"
  style:top="{clamp(50 - (gain / range) * 50, 0, 100)}%"
  {onpointerdown}
  {onkeydown}
  {onwheel}
  onpointerleave={endWheel}
  ondblclick={() => settings.reset(amount)}
  oncontextmenu={(event) => settings.showMenu(event, band.isCut ? frequency : amount)}
>
  {band.sign}
</div>

<style>
  div {
    position: absolute;
    width: 18px;
    height: 18px;
    margin: -9px;
    border: 1px solid var(--line-strong);
    border-radius: 50%;
    outline-offset: 1px;
    background: var(--panel);
    color: var(--text-faint);
    font-size: 8.5px;
    font-weight: 600;
    line-height: 16px;
    text-align: center;
    cursor: grab;
  }
  .on {
    border-color: var(--accent);
    color: var(--text);
  }
  .chosen {
    z-index: 1;
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
