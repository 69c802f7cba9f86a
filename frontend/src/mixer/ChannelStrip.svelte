<script lang="ts">
  import { colourOf } from '../audio/clips';
  import { tooltip } from '../commands/keys';
  import type { Control } from '../engine/protocol';
  import { formatPan } from '../kit/levels';
  import { learnCommands } from '../live/learn';
  import Field from '../ui/Field.svelte';
  import { menus } from '../ui/menu.svelte';
  import Slider from '../ui/Slider.svelte';
  import { flags, renameBus, stripMenu, toggleFlag, type Flag } from './commands';
  import {
    changeMix,
    commitControl,
    isAutomated,
    previewControl,
    showControlMenu,
    shownValue,
  } from './controls';
  import Destination from './Destination.svelte';
  import Fader from './Fader.svelte';
  import { mixer } from './mixer.svelte';
  import Rack from './Rack.svelte';
  import type { Channel } from './strips';

  let { channel }: { channel: Channel } = $props();

  const { id, name, bus } = $derived(channel);
  const isChosen = $derived(mixer.chosen?.key === channel.key);
  /** Tab visits only the chosen strip; the arrows choose another. */
  const tabindex = $derived(isChosen ? 0 : -1);
  const pan: Control = $derived({ type: 'pan', strip: id });

  const menu = () => [...stripMenu(channel), ...learnCommands({ type: 'gain', strip: id })];
  const choose = () => (mixer.chosenKey = channel.key);
</script>

{#snippet flag(which: Flag, verb: string, sign: string)}
  <button
    class="button {which}"
    aria-label="{verb} {name} strip"
    aria-pressed={channel.strip[which] ?? false}
    title={tooltip(flags[which])}
    {tabindex}
    onclick={() => toggleFlag(channel, which)}
  >
    {sign}
  </button>
{/snippet}

<div
  class="strip {bus?.kind ?? (id === 'master' ? 'sum' : 'source')}"
  style:--colour={channel.track && colourOf(channel.track)}
  class:chosen={isChosen}
  class:silenced={mixer.silenced.has(channel.key)}
  role="group"
  aria-label="{name} strip"
  data-strip={channel.key}
  onpointerdown={choose}
  onfocusin={choose}
  oncontextmenu={(event) => event.target instanceof HTMLInputElement || menus.showAt(event, name, menu())}
>
  <div class="title">
    {#if bus && mixer.renaming === bus.id}
      <Field
        focused
        label="Bus name"
        value={bus.name}
        oncommit={(name) => changeMix({ type: 'renameBus', busId: bus.id, name })}
        ondone={() => (mixer.renaming = undefined)}
      />
    {/if}
    <button
      class="name clipped"
      aria-label="Choose {name} strip"
      title="{name}{bus ? '. Double-click to rename' : ''}. Right-click for more"
      {tabindex}
      ondblclick={renameBus.run}
    >
      {name}
    </button>
  </div>
  <Rack {channel} {tabindex} />
  <Fader {channel} {tabindex}>
    <div
      class="pan"
      class:automated={isAutomated(pan)}
      role="presentation"
      oncontextmenu={(event) => showControlMenu(event, pan)}
    >
      <Slider
        knob
        label="{name} strip pan"
        value={shownValue(pan, channel.pan)}
        min={-1}
        max={1}
        step={0.01}
        rest={0}
        format={formatPan}
        {tabindex}
        locked={isAutomated(pan)}
        onpreview={(value) => previewControl(pan, value ?? channel.pan)}
        oncommit={(value) => commitControl(pan, value)}
      />
    </div>
    {@render flag('inverted', 'Invert', 'Ø')}
    {#if id !== 'master'}{@render flag('solo', 'Solo', 'S')}{/if}
    {@render flag('muted', 'Mute', 'M')}
  </Fader>
  <Destination {channel} {tabindex} />
</div>

<style>
  .strip {
    --tone: var(--colour, var(--groove));
    display: grid;
    flex: none;
    grid-template:
      24px minmax(calc(var(--slot) + 22px), calc(var(--slots) * var(--slot) + 22px))
      minmax(112px, 1fr) 22px / minmax(0, 1fr);
    gap: 3px;
    width: var(--strip-width);
    padding: 0 4px 2px;
    border-right: 1px solid var(--edge);
    background: var(--panel);
    font-size: var(--text-s);
  }
  .group {
    --tone: var(--meter);
  }
  .effect {
    --tone: var(--tempo);
  }
  .instrument {
    --tone: var(--fill);
  }
  .sum {
    --tone: var(--text-soft);
    border-right-color: transparent;
  }
  .silenced {
    --tone: var(--silent);
    color: var(--text-faint);
  }
  .chosen {
    background: color-mix(in srgb, var(--tone) 8%, var(--panel));
  }
  .title {
    --field-height: 22px;
    --field-padding: 3px;
    position: relative;
    margin: 0 -4px;
    border-top: 2px solid var(--tone);
    background: color-mix(in srgb, var(--tone) 13%, transparent);
    font-weight: 600;
    text-align: center;
  }
  .chosen .title {
    background: color-mix(in srgb, var(--tone) 30%, transparent);
  }
  .title :global(.field) {
    position: absolute;
    inset: 0;
  }
  .name {
    display: block;
    width: 100%;
    height: 100%;
    padding: 0 3px;
  }
  .pan {
    margin-bottom: auto;
  }
  .automated {
    --accent: var(--automation);
    --text-soft: var(--automation);
  }
  .button {
    --control: 19px;
    width: 22px;
    padding: 0;
    color: var(--text-soft);
    font-size: 10.5px;
    font-weight: 650;
  }
  .strip .button[aria-pressed='true'] {
    background-color: var(--lit, var(--accent));
    color: var(--on-accent);
  }
  .muted {
    --lit: var(--danger);
  }
  .solo {
    --lit: var(--warning);
  }
</style>
