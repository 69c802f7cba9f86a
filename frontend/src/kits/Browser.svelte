<!-- Every kit that is built in, saved or installed, to search and choose from. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { engine } from '../engine/mirror.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { matchesWords, plural } from '../ui/format';
  import { Check, Search } from '../ui/icons';
  import { reveal, stepInList } from '../ui/list-keys';
  import { useKit } from './actions';
  import { openKitFile, openKitFolder, rescanKits, showKitFolders } from './commands';
  import { closeKitDialog } from './dialogs.svelte';
  import { formatBytes, offeredKits, ORIGINS, type OfferedKit } from './offered';

  let query = $state('');
  /** By id, since a search for kits can end while the list is shown. */
  let pointedAt = $state(engine.song.header.kit);

  const found = $derived(offeredKits().filter((kit) => matchesWords(`${kit.name} ${kit.format}`, query)));
  const cursor = $derived(
    Math.max(
      0,
      found.findIndex(({ id }) => id === pointedAt),
    ),
  );

  function choose(kit: OfferedKit | undefined): void {
    if (!kit) return;
    closeKitDialog();
    void useKit(kit);
  }

  function onkeydown(event: KeyboardEvent): void {
    const next = stepInList(event, cursor, found.length);
    if (next !== cursor) pointedAt = found[next]?.id ?? null;
    if (event.key !== 'Enter') return;
    event.preventDefault();
    choose(found[cursor]);
  }
</script>

<Dialog title="Kits" width={720} onclose={closeKitDialog}>
  <div class="row">
    <label class="row grow text-box search-box">
      <Search size={14} />
      <input
        class="grow"
        role="combobox"
        aria-label="Search kits"
        aria-expanded="true"
        aria-controls="found-kits"
        aria-activedescendant="found-kit-{cursor}"
        placeholder="Search by name or format"
        spellcheck="false"
        bind:value={query}
        oninput={() => (pointedAt = null)}
        {onkeydown}
      />
      <span class="note" role="status">
        {engine.kits?.scanning ? 'Looking for kits…' : plural(found.length, 'kit')}
      </span>
    </label>
    <CommandButton command={rescanKits} />
  </div>
  <div id="found-kits" role="listbox" aria-label="Kits found">
    {#each ORIGINS as [origin, heading] (origin)}
      {#if found.some((kit) => kit.origin === origin)}<div class="caption">{heading}</div>{/if}
      {#each found as kit, index (kit.id)}
        {#if kit.origin === origin}
          <button
            id="found-kit-{index}"
            role="option"
            tabindex="-1"
            aria-label={kit.name}
            aria-selected={index === cursor}
            title={kit.detail}
            onclick={() => choose(kit)}
            {@attach index === cursor && reveal}
          >
            <span class="mark">
              {#if kit.id === engine.song.header.kit}<Check size={14} aria-label="The song’s kit" />{/if}
            </span>
            <span class="name clipped">{kit.name}</span>
            {#if kit.bytes === undefined}
              <span class="note clipped description">{kit.detail}</span>
            {:else}
              <span class="note clipped">{kit.detail.replace(`${engine.catalog.homeFolder}/`, '~/')}</span>
              <span class="format">{kit.format}</span>
              <span class="size">{formatBytes(kit.bytes)}</span>
            {/if}
          </button>
        {/if}
      {/each}
    {/each}
    {#if found.length === 0}
      <p class="note">No kit has those words. Open its file, or add its folder to the kit folders.</p>
    {/if}
  </div>
  {#snippet buttons()}
    <CommandButton command={openKitFile} text="Open file…" size={14} />
    <CommandButton command={openKitFolder} text="Open folder…" size={14} />
    <CommandButton command={showKitFolders} text="Kit folders…" size={14} />
    <span class="grow"></span>
    <button class="button" onclick={closeKitDialog}>Close</button>
  {/snippet}
</Dialog>

<style>
  label {
    gap: 8px;
    height: 30px;
  }
  [role='listbox'] {
    height: min(520px, 100vh - 250px);
    margin: 8px -8px 0;
    overflow-y: auto;
    scroll-padding-top: 28px;
  }
  .caption {
    padding: 10px 8px 4px;
  }
  [role='option'] {
    display: grid;
    grid-template-columns: 14px 210px minmax(0, 1fr) 76px 54px;
    align-items: center;
    gap: 8px;
    width: 100%;
    height: 28px;
    padding: 0 8px;
    border-radius: var(--radius);
    text-align: left;
  }
  [role='option']:hover {
    background: var(--hover);
  }
  [role='option'][aria-selected='true'] {
    background: var(--accent-soft);
  }
  .mark {
    display: flex;
    color: var(--accent);
  }
  .name {
    font-weight: 500;
  }
  .description {
    grid-column: span 3;
  }
  .format,
  .size {
    color: var(--text-soft);
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  p {
    padding: 40px 8px;
    text-align: center;
  }
</style>
