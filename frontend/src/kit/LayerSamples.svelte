<!-- The chosen layer's samples, in the order in which they play. -->
<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { Instrument, Layer } from '../engine/protocol';
  import { X } from '../ui/icons';
  import { locateFile, missingIn } from './files';
  import { moved, withSamples } from './layers';
  import { kitPanel } from './panel.svelte';
  import { commitSound } from './sound';
  import { filesIn, sampleName } from './sources';

  let { drum, layer, index }: { drum: Instrument; layer: Layer; index: number } = $props();

  const order = $derived([...layer.samplePaths.keys()]);

  const keep = (indexes: number[]) =>
    commitSound(drum, { layers: drum.layers.with(index, withSamples(layer, indexes)) });
</script>

<ul
  aria-label="Samples of layer {index + 1}"
  data-layer={index}
  class:target={kitPanel.hovering?.layer === index}
>
  {#each layer.samplePaths as source, at (at)}
    {@const [name, missing] = [sampleName(source), missingIn([source])]}
    <li class="row" class:missing>
      <span class="grow clipped" title={filesIn(source).join('\n')}>{name}</span>
      {#if missing}
        <button
          class="button"
          aria-label="Locate {name}"
          title="It is missing"
          onclick={() => locateFile(missing)}
        >
          Locate…
        </button>
      {/if}
      <button
        class="icon-button"
        aria-label="Play {name} earlier"
        title="Play it earlier"
        disabled={at === 0}
        onclick={() => keep(moved(order, at, at - 1))}
      >
        <ArrowUp size={12} />
      </button>
      <button
        class="icon-button"
        aria-label="Remove {name}"
        title="Remove it from the layer"
        onclick={() => keep(order.toSpliced(at, 1))}
      >
        <X size={12} />
      </button>
    </li>
  {:else}
    <li class="row note">Drop audio files here</li>
  {/each}
</ul>

<style>
  ul {
    --control: 18px;
    flex: 2 1 0;
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
    color: var(--text-soft);
    font-size: var(--text-s);
  }
  .target {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  li {
    gap: 2px;
    height: 20px;
    padding: 0 2px 0 6px;
  }
  li:not(:hover, :focus-within) .icon-button {
    opacity: 0.3;
  }
  .button {
    padding: 0 6px;
  }
  .missing span {
    color: var(--danger);
  }
</style>
