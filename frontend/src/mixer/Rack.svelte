<!-- A strip's inserts, and under them its sends. -->
<script lang="ts">
  import { tooltip } from '../commands/keys';
  import { Plus } from '../ui/icons';
  import { menus } from '../ui/menu.svelte';
  import { chooseEffect } from './commands';
  import InsertSlot from './InsertSlot.svelte';
  import { mixer } from './mixer.svelte';
  import { newSendMenu } from './routing';
  import SendSlot from './SendSlot.svelte';
  import type { Channel } from './strips';

  let { channel, tabindex }: { channel: Channel; tabindex: number } = $props();

  const effects = $derived(channel.strip.effects ?? []);
  const gap = $derived(mixer.gap?.key === channel.key ? mixer.gap.index : undefined);

  async function chooseSend(anchor: HTMLElement): Promise<void> {
    menus.toggleUnder(anchor, { label: 'Send to', entries: await newSendMenu(channel) });
  }
</script>

<div class="rack">
  <div class="slots">
    {#each effects as effect, index (effect.id)}
      {#if gap === index}<hr />{/if}
      <InsertSlot insert={{ channel, effect, index }} {tabindex} />
    {/each}
    {#if gap === effects.length}<hr />{/if}
    {#each channel.strip.sends ?? [] as send (send.busId)}<SendSlot {channel} {send} {tabindex} />{/each}
  </div>
  <div class="row adding">
    <button
      class="row"
      aria-label="Add an effect to {channel.name}"
      title={tooltip(chooseEffect)}
      {tabindex}
      onclick={() => (mixer.choosing = channel.id)}
    >
      <Plus size={9} />FX
    </button>
    {#if channel.id !== 'master'}
      <button
        class="row"
        aria-label="Add a send to {channel.name}"
        aria-haspopup="menu"
        title="Add a send"
        {tabindex}
        onclick={(event) => chooseSend(event.currentTarget)}
      >
        <Plus size={9} />Send
      </button>
    {/if}
  </div>
</div>

<style>
  .rack {
    display: flex;
    flex-direction: column;
    min-height: 0;
    margin: 0 -2px;
    padding: 2px;
    border-radius: 4px;
    background: var(--lane);
  }
  .slots {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
  }
  .slots::-webkit-scrollbar {
    width: 4px;
  }
  .slots::-webkit-scrollbar-thumb {
    border-width: 0 0 0 1px;
    background-color: var(--text-faint);
  }
  hr {
    position: relative;
    height: 2px;
    margin-bottom: -2px;
    border: 0;
    background: var(--text);
  }
  .adding {
    gap: 0;
  }
  button {
    flex: auto;
    justify-content: center;
    gap: 1px;
    height: 18px;
    border-radius: 3px;
    color: var(--text-faint);
    font-size: 10px;
  }
  button:hover {
    background: var(--hover);
    color: var(--text);
  }
</style>
