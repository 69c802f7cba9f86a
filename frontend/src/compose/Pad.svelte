<!-- Complexity across, and loudness up. The centre is the pattern as it was written. -->
<script lang="ts">
  import { startDrag, type Pointer } from '../ui/drag';
  import { clamp } from '../ui/format';
  import { PAD } from './commands';
  import { CENTRE, shaper, type PadPlace } from './shaper.svelte';

  /** Each axis holds on to its centre this far, so that one can be changed alone. */
  const DETENT = 0.07;
  const KEY_STEP = 0.1;
  const ARROWS: Partial<Record<string, [number, number]>> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, 1],
    ArrowDown: [0, -1],
  };

  let field: HTMLElement;

  const { complexity, loudness } = $derived(shaper.place);
  const amount = (value: number) => (Math.abs(value) < DETENT ? 0 : Number(clamp(value, -1, 1).toFixed(2)));
  const words = (value: number, less: string, more: string) =>
    value === 0 ? [] : [`${Math.round(Math.abs(value) * 100)}% ${value < 0 ? less : more}`];
  const reading = $derived(
    [...words(complexity, 'simpler', 'busier'), ...words(loudness, 'softer', 'louder')].join(', ') ||
      'As written',
  );

  function placeOf({ x, y }: Pick<Pointer, 'x' | 'y'>): PadPlace {
    const { left, top, width, height } = field.getBoundingClientRect();
    return {
      complexity: amount((2 * (x - left)) / width - 1),
      loudness: amount(1 - (2 * (y - top)) / height),
    };
  }

  function jump(place: PadPlace): void {
    shaper.move(place);
    void shaper.drop();
  }

  function onpointerdown(down: PointerEvent): void {
    startDrag(down, {
      cursor: 'crosshair',
      move: (pointer) => shaper.move(placeOf(pointer)),
      drop: () => void shaper.drop(),
      cancel: () => void shaper.drop(true),
      click: (pointer) => jump(placeOf(pointer)),
    });
  }

  function onkeydown(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (event.ctrlKey || event.altKey || (!arrow && event.key !== 'Enter')) return;
    event.preventDefault();
    if (!arrow) return jump(CENTRE);
    shaper.move({
      complexity: amount(complexity + arrow[0] * KEY_STEP),
      loudness: amount(loudness + arrow[1] * KEY_STEP),
    });
  }
</script>

<div
  class="pad"
  role="slider"
  tabindex="0"
  aria-label={PAD}
  aria-roledescription="two-way pad"
  aria-valuemin={-1}
  aria-valuemax={1}
  aria-valuenow={complexity}
  aria-valuetext={reading}
  title="Drag, or use the arrow keys. Enter returns to the centre."
  {onpointerdown}
  {onkeydown}
  onkeyup={({ key }) => ARROWS[key] && shaper.drop()}
  onblur={() => shaper.drop()}
>
  <span class="caption top">Loud</span>
  <span class="caption bottom">Soft</span>
  <span class="caption left">Simple</span>
  <span class="caption right">Busy</span>
  <div class="field" bind:this={field}>
    <span class="puck" style:left="{50 + 50 * complexity}%" style:top="{50 - 50 * loudness}%"></span>
  </div>
</div>
<p class="note">{reading}</p>

<style>
  .pad {
    --cross: linear-gradient(var(--line-strong), var(--line-strong)) center no-repeat;
    position: relative;
    height: 136px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: radial-gradient(at 100% 0, color-mix(in srgb, var(--kind) 24%, transparent), transparent 85%)
      var(--well);
    cursor: crosshair;
    touch-action: none;
  }
  .field {
    position: absolute;
    inset: 9px;
    background: var(--cross), var(--cross);
    background-size:
      1px calc(100% - 26px),
      calc(100% - 92px) 1px;
  }
  .caption {
    position: absolute;
    top: 50%;
    left: 50%;
    transform: translate(-50%, -50%);
  }
  .top {
    top: 11px;
  }
  .bottom {
    top: calc(100% - 11px);
  }
  .left {
    left: 28px;
  }
  .right {
    left: calc(100% - 26px);
  }
  .puck {
    position: absolute;
    width: 16px;
    height: 16px;
    margin: -8px;
    border-radius: 50%;
    background: var(--kind);
    box-shadow: 0 0 0 4px color-mix(in srgb, var(--kind) 28%, transparent);
  }
  p {
    margin-top: 4px;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
</style>
