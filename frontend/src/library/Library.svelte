<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { tooltip } from '../commands/keys';
  import { engine } from '../engine/mirror.svelte';
  import { tapToFind } from '../finding/commands';
  import Ranking from '../finding/Ranking.svelte';
  import Chooser from '../ui/Chooser.svelte';
  import { plural } from '../ui/format';
  import { ChevronLeft, Search, X } from '../ui/icons';
  import Segments from '../ui/Segments.svelte';
  import { steerAudition } from './audition.svelte';
  import Blocks from './Blocks.svelte';
  import { browser } from './browser.svelte';
  import { clearFilters, onlyFavourites, onlyOwn, onlySuiting, search, showFilters } from './commands';
  import * as facets from './facets';
  import FolderProgress from './FolderProgress.svelte';
  import { showFolders } from './folders';
  import { searchKey } from './keys';
  import List from './List.svelte';

  $effect(() => browser.keepFetched());
  steerAudition();

  const filter = $derived(browser.filter);
  const hidesFilters = $derived(
    !showFilters.checked &&
      [filter.meter, filter.feel, filter.part, filter.tag, filter.own, filter.suitsTempo].some(Boolean),
  );

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (event.key !== 'Escape') return searchKey(event);
    browser.narrow({ text: '' });
    event.currentTarget.blur();
  }
</script>

<div class="panel-header">
  <h2 class="caption">Library</h2>
  <span
    class="note grow count"
    role="status"
    aria-label="Patterns found"
    title={plural(browser.total ?? 0, 'pattern')}
  >
    {browser.total?.toLocaleString('en')}
  </span>
  <span class="genre"><Chooser label="Genre" entries={facets.genres()} /></span>
  <CommandButton command={showFolders} size={14} />
</div>
<div class="filters">
  <div class="row finding">
    <div class="row grow text-box search-box">
      <Search size={13} />
      <input
        class="grow"
        aria-label="Search the library"
        placeholder="Search name, style or meter"
        title={tooltip(search)}
        spellcheck="false"
        value={filter.text}
        oninput={(event) => browser.narrow({ text: event.currentTarget.value })}
        {onkeydown}
      />
      {#if browser.isNarrowed}
        <button
          class="row"
          aria-label={clearFilters.label}
          title={tooltip(clearFilters)}
          onclick={clearFilters.run}
        >
          <X size={13} />
        </button>
      {/if}
    </div>
    <CommandButton command={tapToFind} size={14} />
  </div>
  <div class="row kinds">
    <div class="grow"><Segments label="Kind of pattern" entries={facets.kinds} /></div>
    <CommandButton command={onlyFavourites} size={14} />
    <span class="row" class:hiding={hidesFilters}><CommandButton command={showFilters} size={14} /></span>
  </div>
  {#if showFilters.checked}
    <div class="more">
      <Chooser label="Filter by meter" entries={facets.meters()} />
      <Chooser label="Filter by feel" entries={facets.feels()} />
      <Chooser label="Filter by part" entries={facets.parts()} />
      <Chooser label="Filter by tag" entries={facets.tags()} />
      <CommandButton command={onlySuiting} text="Suits {Math.round(engine.runtime.bpm)} bpm" />
      <CommandButton command={onlyOwn} text="My own" />
    </div>
  {/if}
  {#if filter.family}
    <button
      class="button back"
      aria-label="Leave the family"
      title="Back to the list"
      onclick={() => browser.leaveFamily()}
    >
      <ChevronLeft size={14} /><span class="clipped">{filter.family}</span>
    </button>
  {/if}
  <Ranking />
</div>
<FolderProgress />
<List />
<Blocks />

<style>
  .count {
    flex: 1 0 auto;
    font-variant-numeric: tabular-nums;
  }
  .genre {
    display: flex;
    min-width: 0;
  }
  .filters {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 8px 8px 4px 12px;
  }
  .search-box button:hover {
    color: var(--text);
  }
  input {
    width: 0;
    height: 100%;
  }
  .finding,
  .kinds {
    gap: 2px;
  }
  .kinds .grow :global(button) {
    padding: 0 6px;
  }
  .hiding {
    border-radius: var(--radius);
    background: radial-gradient(circle at 22px 5px, var(--accent) 3px, transparent 3.5px);
  }
  .more {
    --control: 24px;
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 4px;
    font-size: 12px;
  }
  .back {
    justify-content: flex-start;
    padding-left: 5px;
    background-color: var(--accent-soft);
    color: var(--accent);
  }
</style>
