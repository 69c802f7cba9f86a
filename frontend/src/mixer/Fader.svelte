<!-- A strip's fader and its meter, on one scale, over their readings. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Control } from '../engine/protocol';
  import Field from '../ui/Field.svelte';
  import { isAutomated, showControlMenu } from './controls';
  import { formatGain, heightOf, parseGain, signed, toDecibels, toGain } from './gain';
  import { GainHandle } from './gain-handle.svelte';
  import { heldPeaks, metering } from './peaks.svelte';
  import type { Channel } from './strips';

  /** `children` stand beside the meter. */
  let { channel, tabindex, children }: { channel: Channel; tabindex: number; children: Snippet } = $props();

  const MARKS_DB = [12, 6, 0, -6, -12, -24, -48];
  /** A short fader would be too coarse if it kept up with the pointer. */
  const LEAST_TRAVEL_PX = 140;

  const { name, key } = $derived(channel);
  const control: Control = $derived({ type: 'gain', strip: channel.id });
  const handle = new GainHandle(() => ({ control, own: channel.gain }));
  const gain = $derived(handle.gain);
  const peak = $derived(heldPeaks.get(key) ?? 0);
  const percent = (gain: number) => `${heightOf(gain) * 100}%`;

  function onpointerdown(down: PointerEvent & { currentTarget: HTMLElement }): void {
    const travelPx = Math.max(LEAST_TRAVEL_PX, down.currentTarget.clientHeight);
    handle.drag(down, { travelPx, cursor: 'ns-resize', along: ({ y }) => -y });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'ArrowUp' || event.key === 'ArrowDown')
      handle.step(event, event.key === 'ArrowUp' ? 1 : -1);
    if (event.key !== 'Enter') return;
    event.preventDefault();
    void handle.set(1);
  }
</script>

<div class="levels" class:automated={isAutomated(control)}>
  <div
    class="throw"
    role="slider"
    {tabindex}
    aria-label="{name} fader"
    aria-orientation="vertical"
    aria-valuenow={handle.decibels}
    {...handle.aria}
    title={isAutomated(control)
      ? `${name}: automation holds this fader. Right-click for its lane.`
      : `${name}: ${formatGain(gain)}. Drag, with Shift for fine steps; double-click to reset; right-click to automate.`}
    {onpointerdown}
    {onkeydown}
    ondblclick={() => handle.set(1)}
    oncontextmenu={(event) => showControlMenu(event, control)}
  >
    {#each MARKS_DB as mark (mark)}
      <span
        class="mark"
        class:unity={mark === 0}
        style:bottom={percent(toGain(mark))}
        data-mark={mark > 0 ? `+${mark}` : -mark}
      ></span>
    {/each}
    <span class="cap" style:bottom={percent(gain)}></span>
  </div>
  <div
    class="meter"
    role="meter"
    aria-label="{name} meter"
    aria-valuemin="-80"
    aria-valuemax="12"
    aria-valuenow="-80"
    style:--warm={percent(toGain(-9))}
    style:--full={percent(1)}
    {@attach metering(key)}
  >
    <div><span></span></div>
    <div><span></span></div>
  </div>
  <div class="beside">{@render children()}</div>
  <div class="row readings">
    <Field
      label="{name} fader in dB"
      value={signed(toDecibels(gain))}
      {tabindex}
      oncommit={(text) => handle.set(parseGain(text))}
    />
    <button
      class="peak"
      class:over={peak > 1}
      aria-label="{name} peak{peak > 1 ? ', clipped' : ''}"
      title="The highest peak, in dBFS; red above 0. Click to reset"
      {tabindex}
      onclick={() => heldPeaks.delete(key)}
    >
      {signed(toDecibels(peak))}
    </button>
  </div>
</div>

<style>
  .levels {
    --cap: var(--text-soft);
    display: grid;
    grid-template: minmax(0, 1fr) 18px / 1fr 11px 22px;
    gap: 3px 4px;
  }
  .automated {
    --cap: var(--automation);
  }
  .throw,
  .meter {
    margin: 6px 0;
  }
  .throw {
    position: relative;
    container-type: size;
    border-radius: 3px;
    outline-offset: 1px;
    cursor: ns-resize;
  }
  .throw::before {
    position: absolute;
    inset: 0 8px 0 auto;
    width: 3px;
    border-radius: 2px;
    background: var(--line-strong);
    content: '';
  }
  .mark {
    position: absolute;
    right: 3px;
    width: 13px;
    height: 1px;
    background: var(--line);
  }
  .unity {
    background: var(--text-faint);
  }
  .mark::before {
    position: absolute;
    top: -5px;
    right: 18px;
    color: var(--text-faint);
    font-size: 8px;
    line-height: 11px;
    content: attr(data-mark);
  }
  @container (height < 130px) {
    .mark:nth-child(even)::before {
      content: none;
    }
  }
  .cap {
    position: absolute;
    right: 0;
    width: 19px;
    height: 13px;
    margin-bottom: -6px;
    border-radius: 3px;
    background: linear-gradient(var(--cap) 6px, var(--panel) 6px 7px, var(--cap) 7px);
  }
  .levels:not(.automated) .throw:hover {
    --cap: var(--text);
  }
  .meter {
    display: flex;
    gap: 1px;
    contain: strict;
  }
  .meter div {
    flex: 1;
    background: linear-gradient(
      0deg,
      var(--good) var(--warm),
      var(--warning) var(--full),
      var(--danger) var(--full)
    );
  }
  .meter span {
    display: block;
    height: 100%;
    background: var(--meter-well);
    transform-origin: top;
  }
  .beside {
    display: flex;
    flex-direction: column;
    gap: 3px;
  }
  .readings {
    --field-height: 18px;
    --field-padding: 0;
    --radius: 3px;
    grid-column: 1 / -1;
    gap: 2px;
    font-size: 10.5px;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
  .automated .readings {
    color: var(--automation);
  }
  .peak {
    flex: none;
    width: 34px;
    height: 18px;
    contain: strict;
    border-radius: var(--radius);
    color: var(--text-faint);
  }
  .over {
    background: var(--danger);
    color: var(--on-accent);
    font-weight: 600;
  }
</style>
