<!-- A drum's layers over the velocities, and the chosen one's settings and samples. -->
<script lang="ts">
  import { tick } from 'svelte';
  import CommandButton from '../commands/CommandButton.svelte';
  import type { Instrument, Layer } from '../engine/protocol';
  import { stepInList } from '../ui/list-keys';
  import Slider from '../ui/Slider.svelte';
  import * as commands from './layer-commands';
  import LayerRange from './LayerRange.svelte';
  import { formatRange, gaps } from './layers';
  import LayerSamples from './LayerSamples.svelte';
  import { decibelsOf, GAIN, gainOf, PAN, TUNING } from './levels';
  import { kitPanel } from './panel.svelte';
  import { sliding } from './sound';

  /** `layers` are as a drag has them. */
  let { drum, layers }: { drum: Instrument; layers: Layer[] } = $props();

  const LOUDEST_DB = 24;
  const { addLayer, spreadOut, split, duplicate, moveUp, moveDown, remove } = commands;

  const index = $derived(kitPanel.layer);
  const layer = $derived(drum.layers[index]);
  const silent = $derived(gaps(layers).map(formatRange).join(', '));

  const changing = (from: Layer, change: (value: number) => Partial<Layer>) =>
    sliding(drum, (value) => ({ layers: drum.layers.with(index, { ...from, ...change(value) }) }));

  async function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): Promise<void> {
    const [list, next] = [event.currentTarget, stepInList(event, index, layers.length)];
    if (event.key === 'Delete') {
      event.preventDefault();
      await remove.run();
    } else if (next === index) return;
    else kitPanel.layer = next;
    await tick();
    list.querySelector<HTMLElement>('.chosen button')?.focus();
  }
</script>

<div class="row tools" data-layer="new">
  <CommandButton command={addLayer} text="Layer…" size={13} />
  <span class="grow"></span>
  {#each [spreadOut, split, duplicate, moveUp, moveDown, remove] as command (command)}
    <CommandButton {command} size={13} />
  {/each}
</div>
<div
  class="ranges"
  class:target={kitPanel.hovering?.layer === 'new'}
  role="toolbar"
  tabindex="-1"
  aria-label="Velocity layers"
  aria-orientation="vertical"
  data-layer="new"
  {onkeydown}
>
  {#each layers as shown, at (at)}<LayerRange {drum} layer={shown} index={at} />{/each}
  {#if silent && layers.length > 0}
    <p class="note clipped gap" role="status">Silent at velocities {silent}</p>
  {:else}
    <p class="note clipped">Drop files here for a new layer</p>
  {/if}
</div>
{#if layer}
  <div class="row settings" data-layer={index}>
    <Slider
      label="Layer gain"
      value={decibelsOf(layer.gain)}
      {...GAIN}
      max={LOUDEST_DB}
      {...changing(layer, (decibels) => ({ gain: gainOf(decibels) }))}
    />
    <Slider
      label="Layer tuning"
      value={layer.tune ?? 0}
      {...TUNING}
      {...changing(layer, (tune) => ({ tune }))}
    />
    <Slider knob label="Layer pan" value={layer.pan} {...PAN} {...changing(layer, (pan) => ({ pan }))} />
    <CommandButton command={commands.atRandom} text={layer.random ? 'Random' : 'In turn'} size={12} />
    <CommandButton command={commands.addSamples} size={13} />
  </div>
  <LayerSamples {drum} {layer} {index} />
{/if}

<style>
  .row {
    gap: 2px;
    font-size: var(--text-s);
  }
  .settings {
    gap: 4px;
  }
  .settings :global(.button) {
    gap: 4px;
    width: 70px;
    padding: 0;
  }
  .ranges {
    flex: 3 1 0;
    overflow: hidden auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    outline: none;
    background: var(--well);
  }
  .target {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  p {
    padding: 2px 6px;
    text-align: center;
  }
  .gap {
    position: sticky;
    bottom: 0;
    background: var(--well);
    color: var(--warning);
  }
</style>
