import { expect, test } from 'vitest';
import { HEADING_PX, layOut, PAGE, pagesBetween, pageTops, ROW_PX } from '../src/library/pages';
import { drumKeys } from '../src/pattern/drum-keys';
import { Geometry } from '../src/pattern/geometry';
import {
  fittingGrid,
  lengthName,
  parseLength,
  placePlayed,
  stepAt,
  stepCount,
  stepTick,
} from '../src/pattern/steps';

const at = (...ticks) => ticks.map((offsetTick) => ({ offsetTick }));

test('each step of a septuplet grid holds its own rounded tick', () => {
  for (let step = 0; step < 280; step += 1) expect(stepAt(stepTick(step, 28), 28)).toBe(step);
  expect([stepCount(3840, 28), stepCount(3360, 12)]).toEqual([28, 11]);
});

test('a pattern opens on a grid that shows its notes', () => {
  expect(fittingGrid(at(0, 640), 16)).toBe(12);
  expect(fittingGrid(at(0, 480), 32)).toBe(32);
  expect(fittingGrid(at(7), 8)).toBe(8);
});

test('lengths are typed in bars, beats or steps', () => {
  const meter = { numerator: 7, denominator: 8 };
  expect(['2', '3 Beats', '5 steps'].map((text) => parseLength(text, meter, 16))).toEqual([6720, 1440, 1200]);
  expect(() => parseLength('2 miles', meter, 16)).toThrow('not a length');
  expect([6720, 1200].map((length) => lengthName(length, meter))).toEqual(['2 bars', '2.5 beats']);
});

test('the playing place follows slices, speed and variant', () => {
  const slices = [
    { fromTick: 0, lengthTicks: 7680 },
    { fromTick: 5760, lengthTicks: 1920 },
  ];
  const runs = [
    {
      startTick: 100,
      endTick: 20000,
      originTick: 0,
      periodTicks: 9600,
      variant: null,
      speed: 'half',
      slices,
    },
  ];
  expect([50, 1920, 7680, 9600].map((tick) => placePlayed(runs, null, tick))).toEqual([
    undefined,
    960,
    2880,
    0,
  ]);
  expect(placePlayed(runs, 0, 1920)).toBeUndefined();
});

test('an off-grid note is hit before the one under it, and leaves its cell free', () => {
  const geometry = new Geometry(3840, 16, 640);
  expect([2, 12, 30, 50].map((x) => geometry.noteAt(at(60, 0), x)?.offsetTick)).toEqual([
    0,
    60,
    0,
    undefined,
  ]);
});

test('two drums of one role get different keys', () => {
  const drums = ['kick', 'kick', 'snare', 'cowbell'].map((role, id) => ({ id, role }));
  expect([...drumKeys(drums).values()]).toEqual(['A', 'Y', 'S', 'U']);
});

test('a family that goes on from the page before gets no second heading', () => {
  const page = layOut(
    1,
    ['A', 'A', 'B'].map((family) => ({ family })),
  );
  expect(page.entries.map(({ index, leads }) => [index, leads])).toEqual([
    [PAGE, false],
    [PAGE + 1, true],
  ]);
  const tops = pageTops(PAGE + 2, new Map([[1, page]]));
  expect(tops).toEqual([0, PAGE * ROW_PX, (PAGE + 2) * ROW_PX + HEADING_PX]);
  expect(pagesBetween(tops, -100, 1e6)).toEqual([0, 1]);
  expect(pagesBetween([0], 0, 500)).toEqual([0]);
});
