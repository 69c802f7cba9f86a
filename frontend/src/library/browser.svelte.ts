import { engine } from '../engine/mirror.svelte';
import type { LibraryPattern } from '../engine/protocol';
import { filtered, type Filter } from './filter';

/** What the library panel lists, and its cursor. */
class Browser {
  filter = $state<Filter>({ query: '', kind: undefined, genre: undefined });
  cursor = $state(0);
  readonly found = $derived(filtered(engine.catalog.library, this.filter));

  get chosen(): LibraryPattern | undefined {
    return this.found[this.cursor];
  }

  narrow(change: Partial<Filter>): void {
    Object.assign(this.filter, change);
    this.cursor = 0;
  }
}

export const browser = new Browser();
