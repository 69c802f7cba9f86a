<script lang="ts">
  import { choices, type Option } from '../commands/command';
  import { engine } from '../engine/mirror.svelte';
  import type { RegionKind } from '../engine/protocol';
  import Chooser from '../ui/Chooser.svelte';
  import { capitalised, clamp } from '../ui/format';
  import { Search } from '../ui/icons';
  import { stepInList } from '../ui/list-keys';
  import Segments from '../ui/Segments.svelte';
  import Blocks from './Blocks.svelte';
  import { browser } from './browser.svelte';
  import { addAtPlayhead } from './commands';
  import { genresOf } from './filter';
  import PatternRow from './PatternRow.svelte';

  const ROW_PX = 44;

  const kinds = choices<RegionKind | undefined>(
    [
      [undefined, 'All'],
      ['groove', 'Grooves'],
      ['fill', 'Fills'],
    ],
    () => browser.filter.kind,
    (kind) => browser.narrow({ kind }),
  );
  const genres = choices<string | undefined>(
    [
      [undefined, 'All genres'],
      ...genresOf(engine.catalog.library).map((it): Option<string> => [it, capitalised(it)]),
    ],
    () => browser.filter.genre,
    (genre) => browser.narrow({ genre }),
  );

  let list: HTMLElement;
  let scrolled = $state(0);
  let height = $state(0);
  const first = $derived(Math.max(0, Math.floor(scrolled / ROW_PX) - 3));
  const inView = $derived(browser.found.slice(first, first + Math.ceil(height / ROW_PX) + 7));

  $effect(() => {
    void browser.found;
    const top = browser.cursor * ROW_PX;
    list.scrollTop = clamp(list.scrollTop, top + ROW_PX - list.clientHeight, top);
  });

  function onkeydown(event: KeyboardEvent): void {
    browser.cursor = stepInList(event, browser.cursor, browser.found.length);
    if (event.key === 'Escape' && event.target instanceof HTMLInputElement) {
      browser.narrow({ query: '' });
      event.target.blur();
    }
    if (event.key !== 'Enter') return;
    event.preventDefault();
    addAtPlayhead.run();
  }
</script>

<div class="panel-header">
  <h2 class="caption grow">Library</h2>
  <Chooser label="Genre" entries={genres} />
</div>
<div class="filters">
  <label class="row">
    <Search size={13} />
    <input
      class="grow"
      aria-label="Search the library"
      placeholder="Search name, style or meter"
      title="Search the library (Ctrl+F)"
      spellcheck="false"
      value={browser.filter.query}
      oninput={(event) => browser.narrow({ query: event.currentTarget.value })}
      {onkeydown}
    />
  </label>
  <Segments label="Kind of pattern" entries={kinds} />
</div>
<div
  role="listbox"
  tabindex="0"
  aria-label="Patterns"
  aria-activedescendant="pattern-{browser.cursor}"
  bind:this={list}
  bind:clientHeight={height}
  onscroll={() => (scrolled = list.scrollTop)}
  {onkeydown}
>
  <div class="rows" style:height="{browser.found.length * ROW_PX}px">
    {#each inView as pattern, offset (pattern.id)}<PatternRow
        {pattern}
        index={first + offset}
        height={ROW_PX}
      />{/each}
  </div>
  {#if browser.found.length === 0}<p class="note">Nothing matches. Try fewer words, or another genre.</p>{/if}
</div>
<Blocks />

<style>
  .filters {
    display: grid;
    gap: 6px;
    padding: 8px 8px 8px 12px;
  }
  label {
    height: 28px;
    padding: 0 8px;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) + 2px);
    background: var(--well);
    color: var(--text-faint);
  }
  label:focus-within {
    border-color: var(--accent);
  }
  input {
    width: 0;
    outline: none;
    color: var(--text);
  }
  [role='listbox'] {
    flex: 1 1 0;
    overflow-y: auto;
    outline: none;
  }
  .rows {
    position: relative;
  }
  p {
    padding: 16px;
    text-align: center;
  }
</style>
