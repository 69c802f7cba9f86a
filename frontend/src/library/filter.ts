import type { LibraryPattern, RegionKind } from '../engine/protocol';
import { formatMeter, matchesWords } from '../ui/format';

export interface Filter {
  query: string;
  kind: RegionKind | undefined;
  genre: string | undefined;
}

export function filtered(
  library: readonly LibraryPattern[],
  { query, kind, genre }: Filter,
): LibraryPattern[] {
  return library.filter(
    (it) =>
      (kind ?? it.type) === it.type &&
      (genre ?? it.genre) === it.genre &&
      matchesWords([it.name, it.type, it.genre, formatMeter(it.meter), ...it.tags].join(' '), query),
  );
}

export const genresOf = (library: readonly LibraryPattern[]): string[] =>
  [...new Set(library.map((pattern) => pattern.genre))].sort();
