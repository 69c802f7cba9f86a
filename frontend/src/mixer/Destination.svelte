<!-- Where a strip's fader leads. -->
<script lang="ts">
  import CornerDownRight from '@lucide/svelte/icons/corner-down-right';
  import { menus } from '../ui/menu.svelte';
  import { destinationMenu, nameOfBus } from './routing';
  import type { Channel } from './strips';

  let { channel, tabindex }: { channel: Channel; tabindex: number } = $props();

  const output = $derived(channel.drum?.output);
  const bus = $derived(nameOfBus(channel.strip.busId));

  async function open(anchor: HTMLElement): Promise<void> {
    menus.toggleUnder(anchor, { label: 'Destination', entries: await destinationMenu(channel) });
  }
</script>

{#if channel.id === 'master'}
  <span class="row out"><CornerDownRight size={11} /> Output</span>
{:else}
  <button
    class="row"
    class:grouped={channel.strip.busId !== undefined}
    aria-label="{channel.name} destination"
    aria-haspopup="menu"
    title={output === undefined
      ? `${channel.name} goes to ${bus}. Click to choose`
      : `${channel.name} has the separate output “${output}”. Where there is no such port, it goes to ${bus}`}
    {tabindex}
    onclick={(event) => open(event.currentTarget)}
  >
    <CornerDownRight size={11} />
    <span class="clipped">{output === undefined ? bus : `Out: ${output}`}</span>
  </button>
{/if}

<style>
  .row {
    gap: 3px;
    height: 20px;
    padding: 0 4px;
    border-radius: 3px;
    color: var(--text-soft);
  }
  button {
    background: var(--hover);
  }
  button:hover {
    background: var(--raised);
  }
  .grouped {
    color: var(--meter);
  }
  .out {
    color: var(--text-faint);
  }
</style>
