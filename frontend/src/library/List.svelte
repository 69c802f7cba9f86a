<!-- The patterns that match. Only the rows in view exist. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { clamp } from '../ui/format';
  import { browser } from './browser.svelte';
  import { clearFilters, showRowMenu } from './commands';
  import { listKey } from './keys';
  import { HEADING_PX, PAGE, pagesBetween, ROW_PX } from './pages';
  import PatternRow from './PatternRow.svelte';

  const [DRAWN_MARGIN_PX, FETCHED_MARGIN_PX] = [130, 900];

  let list: HTMLElement;
  let scrolled = $state(0);
  let height = $state(0);

  const around = (margin: number) =>
    pagesBetween(browser.tops, scrolled - margin, scrolled + height + margin);
  const inView = $derived(
    around(DRAWN_MARGIN_PX)
      .flatMap((number) => browser.pages.get(number)?.entries ?? [])
      .map((entry) => ({ entry, top: (browser.tops[Math.floor(entry.index / PAGE)] ?? 0) + entry.top }))
      .filter(({ top }) => top > scrolled - DRAWN_MARGIN_PX && top < scrolled + height + DRAWN_MARGIN_PX),
  );

  const scrollTo = (top: number) => ([list.scrollTop, scrolled] = [top, top]);

  $effect(() => {
    browser.wanted = [...around(0), ...around(FETCHED_MARGIN_PX)];
  });

  // A page that arrives above the view brings its headings, which must not push the view's rows down.
  let before = { tops: browser.tops, listed: browser.listed };
  $effect(() => {
    const { tops, listed } = browser;
    untrack(() => {
      const [first = 0] = pagesBetween(before.tops, list.scrollTop, list.scrollTop);
      const moved = (tops[first] ?? 0) - (before.tops[first] ?? 0);
      if (listed === before.listed && moved !== 0) scrollTo(list.scrollTop + moved);
      before = { tops, listed };
    });
  });

  const isCursorKnown = $derived(browser.entry !== undefined);
  $effect(() => {
    void [browser.cursor, browser.listed, isCursorKnown];
    untrack(() => {
      const { entry, cursor, tops, filter, listed } = browser;
      if (!entry || filter !== listed) return;
      const top = (tops[Math.floor(cursor / PAGE)] ?? 0) + entry.top;
      scrollTo(clamp(list.scrollTop, top + ROW_PX - list.clientHeight, top - (entry.leads ? HEADING_PX : 0)));
    });
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'ContextMenu' && !(event.key === 'F10' && event.shiftKey)) return listKey(event);
    event.preventDefault();
    const { left, bottom } = (list.querySelector('[aria-selected="true"]') ?? list).getBoundingClientRect();
    showRowMenu(left, bottom);
  }
</script>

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
  <div class="rows" style:height="{browser.tops.at(-1)}px">
    {#each inView as { entry, top } (entry.index)}
      {#if entry.leads}
        {@const { family } = entry.pattern}
        <button
          class="caption clipped family"
          tabindex="-1"
          title={family && 'Show this family: grooves and fills that belong in one song'}
          disabled={family === null}
          style:top="{top - HEADING_PX}px"
          style:height="{HEADING_PX}px"
          onclick={() => family && browser.showFamily(family)}
        >
          {family ?? 'Others'}
        </button>
      {/if}
      <PatternRow pattern={entry.pattern} index={entry.index} likeness={entry.likeness} {top} />
    {/each}
  </div>
  {#if browser.total === 0}
    <div class="nothing">
      <p class="note">Nothing matches. Try fewer words, or fewer filters.</p>
      <button class="button" onclick={() => clearFilters.run()}>Show everything</button>
    </div>
  {/if}
</div>

<style>
  [role='listbox'] {
    flex: 1 1 0;
    overflow-y: auto;
    outline: none;
  }
  [role='listbox']::-webkit-scrollbar-thumb {
    min-height: 28px;
  }
  .rows {
    position: relative;
  }
  .family {
    position: absolute;
    left: 12px;
    max-width: calc(100% - 20px);
    padding-top: 6px;
    opacity: 1;
  }
  .family:enabled:hover {
    color: var(--accent);
  }
  .nothing {
    display: grid;
    justify-items: center;
    gap: 10px;
    padding: 16px;
    text-align: center;
  }
</style>
