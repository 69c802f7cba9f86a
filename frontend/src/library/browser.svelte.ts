import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import { askFind, searchLibrary } from '../engine/client';
import { latestOnly } from '../engine/latest';
import { engine } from '../engine/mirror.svelte';
import type { LibraryPage, LibraryPattern, LibraryQuery } from '../engine/protocol';
import { messages } from '../messages/messages.svelte';
import { layOut, PAGE, pageTops, type Entry, type Page } from './pages';

export type Filter = Omit<LibraryQuery, 'offset' | 'limit' | 'bpm'> & { suitsTempo: boolean };

const NO_FILTER: Filter = { text: '', favourites: false, own: false, suitsTempo: false };

async function search(query: LibraryQuery): Promise<LibraryPage & { likeness?: number[] }> {
  const ranked = engine.finding?.ranking ? await askFind({ type: 'ranked', query }) : undefined;
  return ranked?.type === 'ranked' ? ranked : searchLibrary(query);
}

/** What the library panel lists, and its cursor. The engine is asked for the pages that are looked at. */
class Browser {
  filter = $state.raw(NO_FILTER);
  cursor = $state(0);
  /** Of the patterns that match; `undefined` until the engine has first answered. */
  total = $state<number>();
  /** The filter that the pages were found with, which lags while a search is under way. */
  listed = $state.raw(NO_FILTER);
  /** The pages in view. */
  wanted = $state.raw<readonly number[]>([0]);
  readonly pages = new SvelteMap<number, Page & { asked: object }>();
  readonly tops = $derived(pageTops(this.total ?? 0, this.pages));
  readonly favourites = $derived(new SvelteSet(engine.library.favourites));
  /** Where Back goes from a family. */
  #beforeFamily: { filter: Filter; cursor: number } | undefined;
  #arrivals: (() => void)[] = [];

  readonly #bpm = $derived(this.filter.suitsTempo ? Math.round(engine.runtime.bpm) : null);
  /** A new object whenever the pages held so far are outdated. */
  readonly #asked = $derived({ filter: this.filter, bpm: this.#bpm, library: engine.library });

  readonly #fetching = latestOnly(async (number: number) => {
    const asked = this.#asked;
    const { filter, bpm } = asked;
    const { suitsTempo, ...query } = filter;
    const offset = Math.max(0, number * PAGE - 1);
    if (this.pages.get(number)?.asked === asked) return;
    try {
      const found = await search({
        ...query,
        bpm: suitsTempo ? bpm : null,
        offset,
        limit: (number + 1) * PAGE - offset,
      });
      if (filter !== this.filter) return;
      if (filter !== this.listed) this.pages.clear();
      [this.listed, this.total] = [filter, found.total];
      this.cursor = Math.max(0, Math.min(this.cursor, found.total - 1));
      this.pages.set(number, { ...layOut(number, found.patterns, found.likeness), asked });
    } catch (error) {
      messages.show('error', `The library could not be searched: ${String(error)}`);
    }
    for (const arrived of this.#arrivals.splice(0)) arrived();
  });

  /** Fetches the first page that is needed and missing. Run as an effect, it goes on until none is. */
  keepFetched(): void {
    const needed = [Math.floor(this.cursor / PAGE), ...(this.filter === this.listed ? this.wanted : [])];
    const missing = needed.find((number) => this.pages.get(number)?.asked !== this.#asked);
    if (missing !== undefined) this.#fetching.push(missing);
  }

  get entry(): Entry | undefined {
    return this.pages.get(Math.floor(this.cursor / PAGE))?.entries[this.cursor % PAGE];
  }

  get chosen(): LibraryPattern | undefined {
    return this.entry?.pattern;
  }

  get isNarrowed(): boolean {
    return Object.values(this.filter).some(Boolean);
  }

  /** Resolves once the list answers what has been typed. */
  async caughtUp(): Promise<void> {
    if (this.filter !== this.listed) await new Promise<void>((resolve) => this.#arrivals.push(resolve));
  }

  narrow(change: Partial<Filter>): void {
    this.filter = { ...this.filter, ...change };
    this.cursor = 0;
  }

  clear(): void {
    this.filter = { ...NO_FILTER };
    this.cursor = 0;
  }

  /** The whole family, whatever else was filtered for. */
  showFamily(family: string): void {
    if (!this.filter.family) this.#beforeFamily = { filter: this.filter, cursor: this.cursor };
    this.clear();
    this.narrow({ family });
  }

  leaveFamily(): void {
    if (!this.filter.family || !this.#beforeFamily) return;
    this.filter = { ...this.#beforeFamily.filter };
    this.cursor = this.#beforeFamily.cursor;
  }
}

export const browser = new Browser();
