<!-- A send: a bar to drag, with its bus's name. -->
<script lang="ts">
  import { SEPARATOR } from '../commands/command';
  import type { BusSend, Control } from '../engine/protocol';
  import { menus } from '../ui/menu.svelte';
  import { controlMenu, isAutomated } from './controls';
  import { formatGain, heightOf } from './gain';
  import { GainHandle } from './gain-handle.svelte';
  import { nameOfBus, removeSend, sendCommands } from './routing';
  import type { Channel } from './strips';

  let { channel, send, tabindex }: { channel: Channel; send: BusSend; tabindex: number } = $props();

  const TRAVEL_PX = 220;
  const KEYS: Partial<Record<string, 1 | -1>> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };

  let element: HTMLElement;
  const control: Control = $derived({ type: 'send', strip: channel.id, busId: send.busId });
  const handle = new GainHandle(() => ({ control, own: send.gain }));
  const bus = $derived(nameOfBus(send.busId));

  const entries = () => [...sendCommands(channel.id, send), SEPARATOR, ...controlMenu(control)];
  const click = () => menus.toggleUnder(element, { label: 'Send', entries: entries() });

  function onkeydown(event: KeyboardEvent): void {
    const direction = KEYS[event.key];
    if (direction) return handle.step(event, direction);
    if (event.key === 'Enter') click();
    else if (event.key === 'Delete') void removeSend(channel.id, send.busId);
    else return;
    event.preventDefault();
  }
</script>

<div
  class="row send"
  class:automated={isAutomated(control)}
  class:held={handle.isHeld}
  role="slider"
  {tabindex}
  aria-label="{channel.name} send to {bus}"
  aria-valuenow={handle.decibels}
  {...handle.aria}
  title="To {bus}, {send.preFader ? 'before' : 'after'} the fader: {formatGain(
    handle.gain,
  )}. Drag to set it; click for more."
  bind:this={element}
  onpointerdown={(down) =>
    handle.drag(down, { travelPx: TRAVEL_PX, cursor: 'ew-resize', along: ({ x, y }) => x - y, click })}
  oncontextmenu={(event) => menus.showAt(event, 'Send', entries())}
  {onkeydown}
>
  <span class="level" style:width="{heightOf(handle.gain) * 100}%"></span>
  <span class="bus grow clipped">{bus}</span>
  <span class="value grow clipped">{formatGain(handle.gain)}</span>
  {#if send.preFader}<span class="pre">PRE</span>{/if}
</div>

<style>
  .send {
    --bar: var(--tempo);
    position: relative;
    gap: 2px;
    height: calc(var(--slot) - 1px);
    margin-bottom: 1px;
    padding: 0 4px 1px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--hover);
    font-size: 10px;
    cursor: ew-resize;
  }
  .automated {
    --bar: var(--automation);
  }
  span {
    position: relative;
  }
  .level {
    position: absolute;
    inset: 0 auto 0 0;
    border-bottom: 2px solid var(--bar);
    background: color-mix(in srgb, var(--bar) 16%, transparent);
  }
  .value,
  :is(.held, .send:hover, .send:focus-visible) .bus {
    display: none;
  }
  :is(.held, .send:hover, .send:focus-visible) .value {
    display: block;
  }
  .pre {
    color: var(--text-soft);
    font-size: 8px;
    font-weight: 650;
  }
</style>
