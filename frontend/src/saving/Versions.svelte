<!-- The open song's checkpoints and backups. -->
<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import type { SongVersion } from '../engine/protocol';
  import { messages } from '../messages/messages.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { Trash } from '../ui/icons';
  import { ask } from '../ui/question.svelte';
  import { act, closeSavingDialog } from './desk.svelte';
  import { formatWhen } from './when';

  const checkpoints = $derived(engine.saving.versions.filter(({ checkpoint }) => checkpoint !== null));
  const backups = $derived(engine.saving.versions.filter(({ checkpoint }) => checkpoint === null));
  const suggested = $derived(`Checkpoint ${checkpoints.length + 1}`);

  let typed = $state('');

  const titleOf = ({ checkpoint, savedMs }: SongVersion): string => checkpoint ?? formatWhen(savedMs);

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (await act({ type: 'addCheckpoint', name: typed.trim() || suggested })) typed = '';
  }

  async function restore(version: SongVersion): Promise<void> {
    closeSavingDialog();
    const before = engine.song;
    if (!(await act({ type: 'restore', id: version.id }))) return;
    const title = `“${titleOf(version)}”`;
    const isSame = engine.song === before;
    messages.show(
      'info',
      isSame ? `The song is already as in ${title}.` : `Restored ${title}. Undo takes it back.`,
    );
  }

  async function remove(version: SongVersion): Promise<void> {
    if (await ask(`Delete the checkpoint “${titleOf(version)}”?`, 'This cannot be undone.', ['Delete']))
      await act({ type: 'removeCheckpoint', id: version.id });
  }
</script>

{#snippet list(label: string, versions: SongVersion[], whenEmpty: string)}
  <h3 class="caption">{label}</h3>
  <ul aria-label={label}>
    {#each versions as version (version.id)}
      {@const title = titleOf(version)}
      <li class="row">
        <span class="grow clipped" {title}>{title}</span>
        {#if version.checkpoint !== null}
          <span class="note">{formatWhen(version.savedMs)}</span>
          <button
            class="icon-button"
            aria-label="Delete {title}"
            title="Delete"
            onclick={() => remove(version)}
          >
            <Trash size={14} />
          </button>
        {/if}
        <button class="button" aria-label="Restore {title}" onclick={() => restore(version)}>Restore</button>
      </li>
    {:else}
      <li class="row note">{whenEmpty}</li>
    {/each}
  </ul>
{/snippet}

<Dialog title="Checkpoints and backups" width={520} onclose={closeSavingDialog}>
  <p>A checkpoint keeps the song as it is now. Restoring is an edit that you can undo.</p>
  <form class="row" onsubmit={add}>
    <input
      class="text-box grow"
      aria-label="Checkpoint name"
      placeholder={suggested}
      maxlength="50"
      spellcheck="false"
      bind:value={typed}
      {@attach (input) => queueMicrotask(() => input.focus())}
    />
    <button class="button primary">Add checkpoint</button>
  </form>
  {@render list('Checkpoints', checkpoints, 'None yet.')}
  {@render list('Backups', backups, 'Each save keeps the one before it here.')}
  {#snippet buttons()}
    <button class="button" onclick={closeSavingDialog}>Close</button>
  {/snippet}
</Dialog>

<style>
  p {
    color: var(--text-soft);
  }
  form {
    --control: 28px;
    gap: 8px;
    margin-top: 14px;
  }
  h3 {
    margin: 16px 0 4px;
  }
  ul {
    --control: 24px;
    --raised: color-mix(in srgb, var(--text) 11%, transparent);
    max-height: min(165px, 22vh);
    overflow-y: auto;
  }
  li {
    height: 30px;
    font-variant-numeric: tabular-nums;
  }
</style>
