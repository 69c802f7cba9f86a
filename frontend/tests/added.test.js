import { expect, test } from 'vitest';
import { applyChanges } from '../src/engine/song';
import { addedRegions } from '../src/timeline/added';
import { BAR, changes, placed } from './fixtures';

const before = applyChanges(
  undefined,
  changes({ regions: [placed('long', 'a', 0, 8 * BAR), placed('short', 'b', 0, BAR)] }),
);
const added = (count, ...regions) => addedRegions(before, applyChanges(before, changes({ regions })), count);
const other = { patternId: 'other' };

test('what a paste splits off a region is not taken for pasted', () => {
  const regions = [
    placed('long', 'a', 0, BAR),
    placed('x', 'a', BAR, BAR, other),
    placed('rest', 'a', 2 * BAR, 6 * BAR),
    placed('y', 'b', 4 * BAR, BAR),
  ];
  expect(added(2, ...regions)).toEqual(['x', 'y']);
});

test('a split adds its second half', () => {
  expect(added(1, placed('long', 'a', 0, BAR), placed('rest', 'a', BAR, 7 * BAR))).toEqual(['rest']);
});

test('a region is new even if it has the id of one that it overwrote', () => {
  expect(added(1, placed('short', 'b', 0, BAR, other))).toEqual(['short']);
});
