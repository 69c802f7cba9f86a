<!-- Offers back the songs that were not saved when Backbeat ended. -->
<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import type { LeftSong } from '../engine/protocol';
  import { replaceSong, UNTITLED } from '../project/files';
  import Dialog from '../ui/Dialog.svelte';
  import { folderOf } from '../ui/format';
  import { ask } from '../ui/question.svelte';
  import { act, closeSavingDialog } from './desk.svelte';
  import { formatWhen } from './when';

  const songs = $derived(engine.saving.leftUnsaved);
  const first = $derived(songs.find(({ problem }) => problem === null));

  const nameOf = ({ name, problem }: LeftSong): string =>
    problem === null ? name || UNTITLED : 'A song that cannot be read';

  async function recover({ id }: LeftSong): Promise<void> {
    if (await replaceSong({ type: 'saving', action: { type: 'recover', id } })) closeSavingDialog();
  }

  async function discard(song: LeftSong): Promise<void> {
    const detail = song.path === null ? 'This cannot be undone.' : 'The song stays as it was last saved.';
    if (!(await ask(`Discard the unsaved work on “${nameOf(song)}”?`, detail, ['Discard']))) return;
    await act({ type: 'discard', id: song.id });
    if (songs.length === 0) closeSavingDialog();
  }
</script>

<Dialog title="Recover unsaved work" width={560} onclose={closeSavingDialog}>
  <p>
    {#if songs.length === 0}
      There is none. If Backbeat ends before a song is saved, the song is offered here.
    {:else}
      Backbeat ended before {songs.length === 1 ? 'this was' : 'these were'} saved.
    {/if}
  </p>
  <ul aria-label="Unsaved songs">
    {#each songs as song (song.id)}
      {@const where = song.problem ?? (song.path === null ? 'Never saved' : folderOf(song.path))}
      <li class="row">
        <div class="grow">
          <div class="name clipped">{nameOf(song)}</div>
          <div class="note" class:clipped={song.problem === null} title={where}>
            {formatWhen(song.editedMs)} · {where}
          </div>
        </div>
        <button class="button" aria-label="Discard {nameOf(song)}" onclick={() => discard(song)}>
          Discard
        </button>
        {#if song.problem === null}
          <button
            class="button"
            class:primary={song === first}
            aria-label="Recover {nameOf(song)}"
            onclick={() => recover(song)}
          >
            Recover
          </button>
        {/if}
      </li>
    {/each}
  </ul>
  {#snippet buttons()}
    {#if songs.length > 0}<span class="note grow">Kept until you decide, in the File menu.</span>{/if}
    <button class="button" onclick={closeSavingDialog}>{songs.length > 0 ? 'Later' : 'Close'}</button>
  {/snippet}
</Dialog>

<style>
  p {
    color: var(--text-soft);
  }
  ul {
    --control: 28px;
    --raised: color-mix(in srgb, var(--text) 11%, transparent);
    max-height: 280px;
    margin-top: 12px;
    overflow-y: auto;
  }
  li {
    gap: 8px;
    padding: 9px 4px 9px 0;
    border-top: 1px solid var(--line-strong);
  }
  .name {
    font-weight: 600;
  }
  li .note {
    overflow-wrap: anywhere;
  }
</style>
