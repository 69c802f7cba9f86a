<!-- Asks how one of the song's patterns is to be listed in the user's library. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { choices } from '../commands/command';
  import { send } from '../engine/client';
  import type { Pattern, RegionKind } from '../engine/protocol';
  import { messages } from '../messages/messages.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Segments from '../ui/Segments.svelte';

  let { pattern, kind, onclose }: { pattern: Pattern; kind: RegionKind; onclose: () => void } = $props();

  const typed = $state(untrack(() => ({ name: pattern.name, kind, genre: '', tags: '' })));
  let isSaving = $state(false);

  const kinds = choices<RegionKind>(
    [
      ['groove', 'Groove'],
      ['fill', 'Fill'],
    ],
    () => typed.kind,
    (kind) => (typed.kind = kind),
  );
  const canSave = $derived(typed.name.trim() !== '' && !isSaving);

  async function save(): Promise<void> {
    if (!canSave) return;
    isSaving = true;
    const details = { ...typed, patternId: pattern.id, tags: typed.tags.split(',') };
    if (await send({ type: 'saveToLibrary', details }))
      messages.show('info', `“${details.name.trim()}” is in your library.`);
    onclose();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    void save();
  }

  const selectAll = (input: HTMLInputElement) =>
    queueMicrotask(() => {
      input.focus();
      input.select();
    });
</script>

<Dialog title="Save to the library" {onclose}>
  <div class="form">
    <span>Name</span>
    <input
      class="text-box"
      aria-label="Name in the library"
      bind:value={typed.name}
      {onkeydown}
      {@attach selectAll}
    />
    <span>Kind</span>
    <Segments label="Kind in the library" entries={kinds} />
    <span>Genre</span>
    <input
      class="text-box"
      aria-label="Genre in the library"
      placeholder="Such as rock"
      bind:value={typed.genre}
      {onkeydown}
    />
    <span>Tags</span>
    <input
      class="text-box"
      aria-label="Tags in the library"
      placeholder="With commas: ride, busy"
      bind:value={typed.tags}
      {onkeydown}
    />
  </div>
  {#snippet buttons()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" aria-label="Save to my library" disabled={!canSave} onclick={save}>
      Save
    </button>
  {/snippet}
</Dialog>

<style>
  .form {
    display: grid;
    grid-template-columns: 56px minmax(0, 1fr);
    align-items: center;
    gap: 8px;
    margin-top: 14px;
  }
  span {
    color: var(--text-soft);
  }
</style>
