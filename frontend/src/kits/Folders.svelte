<!-- Where installed kits are looked for. -->
<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { plural } from '../ui/format';
  import { X } from '../ui/icons';
  import { act, choosePath } from './actions';
  import { browseKits } from './commands';
  import { closeKitDialog } from './dialogs.svelte';

  async function add(): Promise<void> {
    const path = await choosePath('Add a folder of kits', true);
    if (path !== null) await act({ type: 'addFolder', path });
  }

  const kitsIn = (folder: string): number =>
    engine.kits?.installed.filter(({ id }) => `${id}/`.startsWith(folder.replace(/\/?$/, '/'))).length ?? 0;
</script>

{#snippet line(folder: string)}
  <span class="grow clipped" title={folder}>{folder}</span>
  <span class="note">{engine.kits?.scanning ? 'Looking…' : plural(kitsIn(folder), 'kit')}</span>
{/snippet}

<Dialog title="Kit folders" width={540} onclose={closeKitDialog}>
  <h3 class="caption">Your folders</h3>
  <ul aria-label="Your kit folders">
    {#each engine.kits?.folders ?? [] as path (path)}
      <li class="row">
        {@render line(path)}
        <button
          class="icon-button"
          aria-label="Remove {path}"
          title="Stop looking here; nothing is deleted"
          onclick={() => act({ type: 'removeFolder', path })}
        >
          <X size={14} />
        </button>
      </li>
    {:else}
      <li class="row note">Add a folder, and the kits in it and below it are listed in the browser.</li>
    {/each}
  </ul>
  {#if engine.kits?.usualFolders.length}
    <h3 class="caption">Always searched</h3>
    <ul class="usual" aria-label="Usual kit folders">
      {#each engine.kits.usualFolders as path (path)}<li class="row">{@render line(path)}</li>{/each}
    </ul>
  {/if}
  {#snippet buttons()}
    <button class="button" aria-label="Add a kit folder" onclick={add}>Add folder…</button>
    <span class="grow"></span>
    <button class="button" onclick={closeKitDialog}>Close</button>
    <button class="button primary" onclick={() => browseKits.run()}>Browse kits</button>
  {/snippet}
</Dialog>

<style>
  h3 {
    margin: 16px 0 4px;
  }
  ul {
    max-height: 180px;
    overflow-y: auto;
  }
  li {
    height: 28px;
  }
  .usual li {
    padding-right: 32px;
    color: var(--text-soft);
  }
</style>
