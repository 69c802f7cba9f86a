import { describe, expect, test } from 'vitest';
import {
  barAt,
  divisions,
  lengthName,
  placeName,
  spacedBars,
  typedLength,
  typedPlace,
} from '../src/timeline/bars';
import { blocksPath } from '../src/timeline/blocks';
import { notePaths, notesOfRun, rowOf } from '../src/timeline/miniature';
import { tempoScale, tempoSpans } from '../src/timeline/tempo-curve';
import { BAR, METERS } from './fixtures';

describe('bars', () => {
  test('a meter change cuts its bar short', () => {
    expect(barAt(METERS, 9599)).toMatchObject({ index: 2, start: 7680, end: 9600 });
    expect(barAt(METERS, 9600)).toMatchObject({ index: 3, start: 9600, end: 12960 });
    expect(divisions(barAt(METERS, 9599), 960)).toEqual([8640]);
  });

  test('thin out by powers of two, and keep their numbers while scrolling', () => {
    const numbers = (from) => spacedBars(METERS, from, 40000, 3 * BAR).map(({ index }) => index);
    expect(numbers(0)).toEqual([0, 4, 8, 12]);
    expect(numbers(17000)).toEqual([4, 8, 12]);
  });

  test('name places and lengths as musicians count', () => {
    expect([0, BAR + 1440, 9600 + 480].map((tick) => placeName(METERS, tick))).toEqual([
      'bar 1',
      'bar 2, beat 2.5',
      'bar 4, beat 2',
    ]);
    expect([BAR, 12960, 960].map((end) => lengthName(METERS, 0, end))).toEqual(['1 bar', '4 bars', '1 beat']);
  });
});

test('places and lengths are shown as they are typed', () => {
  expect([0, BAR + 1200, 9600 + 480].map((tick) => typedPlace(METERS, tick))).toEqual([
    '1.1.1',
    '2.2.2',
    '4.2.1',
  ]);
  expect(
    [
      [0, 12960],
      [2880, BAR],
      [2880, BAR + 2880 + 240],
    ].map((span) => typedLength(METERS, ...span)),
  ).toEqual(['4.0.0', '0.1.0', '1.0.1']);
});

describe('miniatures', () => {
  const notes = [0, 960, 2880].map((offsetTick) => ({ offsetTick }));
  const ticks = (run, from = 0, to = Infinity) =>
    notesOfRun({ speed: 'normal', ...run }, notes, from, to).map(([tick]) => tick);

  test('a trimmed run keeps its phase and is cut at its end', () => {
    const run = {
      startTick: 960,
      endTick: 4800,
      originTick: 0,
      periodTicks: BAR,
      slices: [{ fromTick: 0, lengthTicks: BAR }],
    };
    expect(ticks(run)).toEqual([960, 2880, 3840]);
    expect(ticks(run, 2000, 3840)).toEqual([2880]);
  });

  test('slices play end to end', () => {
    const slices = [
      { fromTick: 0, lengthTicks: BAR },
      { fromTick: 2880, lengthTicks: 960 },
    ];
    expect(ticks({ startTick: 0, endTick: 4800, originTick: 0, periodTicks: 4800, slices })).toEqual([
      0, 960, 2880, 3840,
    ]);
  });

  test('half time spreads the notes, and double time draws them together', () => {
    const at = (speed, length) =>
      ticks({
        speed,
        startTick: 0,
        endTick: 2 * BAR,
        originTick: 0,
        periodTicks: length,
        slices: [{ fromTick: 0, lengthTicks: length }],
      });
    expect(at('half', 2 * BAR)).toEqual([0, 1920, 5760]);
    expect(at('double', BAR / 2).slice(0, 4)).toEqual([0, 480, 1440, 1920]);
  });

  test('cymbals are drawn above the snare, and the kick at the bottom', () => {
    const rows = ['crash-2', 'hat-open', 'cowbell', 'tom-high', 'side-stick', 'tom-floor', 'kick'].map(rowOf);
    expect(rows).toEqual([0, 1, 2, 3, 4, 5, 6]);
  });

  test('notes on one pixel are drawn once, and ghost notes apart', () => {
    const marks = [1, 1, 0.2].map((velocity, tick) => ({ tick, role: 'snare', velocity }));
    const { loud, soft } = notePaths(marks, () => 5, 70, 2);
    expect([loud, soft]).toEqual(['M5 41h2v9h-2z', 'M5 43h2v4h-2z']);
  });
});

describe('the tempo lane', () => {
  const tempos = [
    { atTick: 0, bpm: 100, ramp: true },
    { atTick: BAR, bpm: 140 },
    { atTick: 2 * BAR, bpm: 120, ramp: true },
  ];

  test('a ramp ends on the next tempo, and the last has none to reach', () => {
    expect(tempoSpans(tempos, 0, Infinity, 1).map(({ endBpm }) => endBpm)).toEqual([140, 140, 120]);
  });

  test('a captured map of thousands of changes is thinned to what can be seen', () => {
    const dense = Array.from({ length: 10000 }, (_, atTick) => ({ atTick, bpm: 100 }));
    expect(tempoSpans(dense, 0, 10000, 100).length).toBeLessThanOrEqual(101);
  });

  test('a small difference stays small', () => {
    expect([100, 140].map(tempoScale(tempos))).toEqual([0, 1]);
    expect(tempoScale([{ bpm: 120 }, { bpm: 123 }])(123)).toBe(0.625);
  });
});

test('blocks leave a gap after each, and run together where they are too narrow for one', () => {
  const spans = [0, 10, 20, 21, 22, 30].map((startTick) => ({
    startTick,
    lengthTicks: startTick < 20 ? 10 : 1,
  }));
  const edges = blocksPath(spans, (tick) => tick, 0, 5).match(/M\d+ 0H\d+/g);
  expect(edges).toEqual(['M0 0H9', 'M10 0H19', 'M20 0H23', 'M30 0H31']);
});
