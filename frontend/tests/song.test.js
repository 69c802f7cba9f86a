import { describe, expect, test } from 'vitest';
import { applyChanges, lanesOf, regionsBetween, tempoChangeAt, usedInstruments } from '../src/engine/song';
import { BAR, changes, METERS, placed } from './fixtures';

const song = applyChanges(
  undefined,
  changes({
    reset: true,
    meters: METERS,
    tempos: [
      { atTick: 0, bpm: 120 },
      { atTick: BAR, bpm: 90 },
    ],
    patterns: [
      { id: 'beat', notes: [{ instrumentId: 1 }], variants: [{ notes: [{ instrumentId: 2 }] }] },
      { id: 'unplaced', notes: [{ instrumentId: 3 }] },
    ],
    regions: [
      placed('late', 'a', 2 * BAR, BAR),
      placed('early', 'a', 0, BAR),
      placed('fill', 'b', 0, BAR, { type: 'fill' }),
    ],
  }),
);

const ids = (lane) => lane.map(({ region }) => region.id);

describe('applying changes', () => {
  test('sorts each track’s regions by kind and time', () => {
    expect(ids(lanesOf(song, 'a').groove)).toEqual(['early', 'late']);
    expect(ids(lanesOf(song, 'b').fill)).toEqual(['fill']);
  });

  test('takes a region off the track that it leaves', () => {
    const next = applyChanges(song, changes({ regions: [placed('late', 'b', 0, BAR)] }));
    expect(ids(lanesOf(next, 'a').groove)).toEqual(['early']);
    expect(ids(lanesOf(next, 'b').groove)).toEqual(['late']);
  });

  test('shares what did not change, and leaves the old song as it was', () => {
    const next = applyChanges(song, changes({ removedRegions: ['early'], removedPatterns: ['unplaced'] }));
    expect(ids(lanesOf(next, 'a').groove)).toEqual(['late']);
    expect([...next.patterns.keys()]).toEqual(['beat']);
    expect(lanesOf(next, 'b')).toBe(lanesOf(song, 'b'));
    expect(next.meters).toBe(song.meters);
    expect(ids(lanesOf(song, 'a').groove)).toEqual(['early', 'late']);
  });

  test('counts the uses of each pattern, and keeps the lanes and sections that are the same', () => {
    const header = () => ({ sections: [{ id: 's', startTick: 0 }] });
    const first = applyChanges(song, changes({ header: header() }));
    const regions = [placed('early', 'a', 0, BAR, { patternId: 'unplaced' })];
    const next = applyChanges(first, changes({ header: header(), regions, removedRegions: ['late'] }));
    expect(Object.fromEntries(next.uses)).toEqual({ beat: 1, unplaced: 1 });
    expect([...next.regions.keys()]).toEqual(['fill', 'early']);
    expect(lanesOf(next, 'a').fill).toBe(lanesOf(song, 'a').fill);
    expect(next.header.sections).toBe(first.header.sections);
    expect(applyChanges(next, changes({ header: { sections: null } })).header.sections).toBe(
      first.header.sections,
    );
  });

  test('places clips, and keeps them until their tracks or ticks change', () => {
    const clip = { id: 'c', path: 'demo.wav' };
    const ticks = (endTick) => [{ clipId: 'c', startTick: 0, endTick }];
    const first = applyChanges(
      song,
      changes({ audioTracks: [{ id: 'a1', clips: [clip] }], clipTicks: ticks(9) }),
    );
    expect(applyChanges(first, changes()).clips).toBe(first.clips);
    const retimed = applyChanges(first, changes({ clipTicks: ticks(18) }));
    expect(retimed.clips.get('c')).toMatchObject({ trackId: 'a1', clip, endTick: 18 });
  });

  test('forgets everything on a reset', () => {
    const next = applyChanges(song, changes({ reset: true }));
    expect([next.regions.size, next.patterns.size, lanesOf(next, 'a').groove.length]).toEqual([0, 0, 0]);
  });
});

test('a region that ends where the view begins is not in view', () => {
  const lane = lanesOf(song, 'a').groove;
  expect(ids(regionsBetween(lane, BAR - 1, 2 * BAR + 1))).toEqual(['early', 'late']);
  expect(ids(regionsBetween(lane, BAR, 2 * BAR - 1))).toEqual([]);
});

test('a tempo holds from its own tick, and the first also before the song', () => {
  expect([-1, BAR - 1, BAR].map((tick) => tempoChangeAt(song, tick).bpm)).toEqual([120, 120, 90]);
});

test('the drums in use are those of placed patterns and their variants', () => {
  expect([...usedInstruments(song)]).toEqual([1, 2]);
});
