/** Where the rows of a long list lie, when only some of its pages have been fetched. */
import type { LibraryPattern } from '../engine/protocol';
import { partitionPoint } from '../engine/song';

export const PAGE = 60;
export const ROW_PX = 44;
export const HEADING_PX = 24;

export interface Entry {
  pattern: LibraryPattern;
  index: number;
  /** It is the first of its family, and has a heading above it. */
  leads: boolean;
  /** From 0 to 1, while the library is ranked. */
  likeness?: number;
  /** Of its row, from the top of its page. */
  top: number;
}

export interface Page {
  entries: readonly Entry[];
  headings: number;
}

/**
 * Every page but the first is fetched with the pattern before it, to see whether a family goes on.
 * A ranked list, in which each has a `likeness`, mixes the families and so has no headings.
 */
export function layOut(
  number: number,
  fetched: readonly LibraryPattern[],
  likeness: readonly number[] = [],
): Page {
  const overlap = number === 0 ? 0 : 1;
  let headings = 0;
  const entries = fetched.slice(overlap).map((pattern, place) => {
    const leads = likeness.length === 0 && pattern.family !== (fetched[place + overlap - 1]?.family ?? null);
    if (leads) headings += 1;
    const top = place * ROW_PX + headings * HEADING_PX;
    return { pattern, index: number * PAGE + place, leads, likeness: likeness[place + overlap], top };
  });
  return { entries, headings };
}

/** The top of each page, and then the list's height. A page that has not come has no headings yet. */
export function pageTops(total: number, pages: ReadonlyMap<number, Page>): number[] {
  const tops = [0];
  for (let [number, top] = [0, 0]; number * PAGE < total; number += 1) {
    top += Math.min(PAGE, total - number * PAGE) * ROW_PX + (pages.get(number)?.headings ?? 0) * HEADING_PX;
    tops.push(top);
  }
  return tops;
}

export function pagesBetween(tops: readonly number[], from: number, to: number): number[] {
  const pageAt = (y: number) =>
    Math.max(
      0,
      Math.min(
        tops.length - 1,
        partitionPoint(tops, (top) => top <= y),
      ) - 1,
    );
  return Array.from({ length: pageAt(to) - pageAt(from) + 1 }, (_, index) => pageAt(from) + index);
}
