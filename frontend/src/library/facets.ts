/** The choices of each filter. */
import { choices, type Option, type UiCommand } from '../commands/command';
import { engine } from '../engine/mirror.svelte';
import type { PatternFeel, RegionKind, SongPart } from '../engine/protocol';
import { capitalised, formatMeter, parseMeter } from '../ui/format';
import { browser } from './browser.svelte';

const FEELS: readonly PatternFeel[] = ['straight', 'swing', 'shuffle', 'triplet', 'half-time', 'double-time'];
const PARTS: readonly SongPart[] = ['intro', 'verse', 'chorus', 'bridge', 'ending'];

const withAny = (any: string, values: readonly string[]): Option<string | null>[] => [
  [null, any],
  ...values.map((value): Option<string> => [value, capitalised(value)]),
];

const facet = (
  field: 'genre' | 'feel' | 'part' | 'tag',
  any: string,
  values: readonly string[],
): UiCommand[] =>
  choices(
    withAny(any, values),
    () => browser.filter[field] ?? null,
    (value) => browser.narrow({ [field]: value }),
  );

export const kinds = choices<RegionKind | null>(
  [
    [null, 'All'],
    ['groove', 'Grooves'],
    ['fill', 'Fills'],
  ],
  () => browser.filter.kind ?? null,
  (kind) => browser.narrow({ kind }),
);

export const genres = () => facet('genre', 'All genres', engine.library.genres);
export const feels = () => facet('feel', 'Any feel', FEELS);
export const parts = () => facet('part', 'Any part', PARTS);
export const tags = () => facet('tag', 'Any tag', engine.library.tags);
export const meters = () =>
  choices(
    withAny('Any meter', engine.library.meters.map(formatMeter)),
    () => (browser.filter.meter ? formatMeter(browser.filter.meter) : null),
    (text) => browser.narrow({ meter: text === null ? null : parseMeter(text) }),
  );
