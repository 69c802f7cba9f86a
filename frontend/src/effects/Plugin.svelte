<!-- A control for each of a plugin's parameters. -->
<script lang="ts">
  import { matchesWords } from '../ui/format';
  import Control from './Control.svelte';
  import type { Settings } from './settings.svelte';

  let { settings, query }: { settings: Settings; query: string } = $props();

  const found = $derived(settings.info.parameters.filter(({ name }) => matchesWords(name, query)));
</script>

{#if found.length > 0}
  <div>
    {#each found as { id } (id)}<Control {settings} {id} />{/each}
  </div>
{:else}
  <p class="note">{query ? `No control is called “${query}”.` : 'This plugin has no controls.'}</p>
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(90px, 1fr));
    align-items: end;
    gap: 10px 6px;
    padding: 4px 8px 8px;
    overflow-y: auto;
  }
  /* Plugins' names for their controls are long, and often differ only at the end. */
  div :global(.name) {
    line-height: 1.15;
    white-space: normal;
  }
  p {
    padding: 12px;
  }
</style>
