import { describe, expect, test } from 'vitest';
import { bendHandles, bent, corners, curveThrough, pointHandles } from '../src/automation/line';
import { formatGain, gainAt, heightOf, louderBy, parseGain, parsePan, toGain } from '../src/mixer/gain';
import { controlKey } from '../src/mixer/strips';

describe('a fader', () => {
  test('runs from silence to +12 dB, and comes back to each value that it shows', () => {
    expect([0, 1].map(gainAt).map(formatGain)).toEqual(['−∞ dB', '+12.0 dB']);
    expect(heightOf(1000)).toBe(1);
    for (const decibels of [-60, -18.3, -0.1, 0, 6.5])
      expect(gainAt(heightOf(toGain(decibels)))).toBe(toGain(decibels));
  });

  test('is stepped out of silence and back into it', () => {
    expect(formatGain(louderBy(0, 1))).toBe('−72.0 dB');
    expect([louderBy(louderBy(0, 1), -1), louderBy(0, -1)]).toEqual([0, 0]);
    expect(formatGain(louderBy(toGain(11.5), 1))).toBe('+12.0 dB');
  });

  test('reads what is typed, with or without the unit', () => {
    const read = (text) => formatGain(parseGain(text));
    expect(['-6', '−6,5 dB', '+3db', '-inf', '−∞', '99'].map(read)).toEqual(
      ['−6.0', '−6.5', '+3.0', '−∞', '−∞', '+12.0'].map((it) => `${it} dB`),
    );
    expect(() => parseGain('loud')).toThrow('“loud” is not a number');
  });
});

test('a pan is read as it is shown, or as a signed percentage', () => {
  const typed = ['30% left', 'R45', '20l', '-10', 'centre', 'C', 'left', '250'];
  expect(typed.map(parsePan)).toEqual([-0.3, 0.45, -0.2, -0.1, 0, 0, -1, 1]);
  expect(() => parsePan('far')).toThrow('“far” is not a number');
});

test('controls have the same key only if they are the same', () => {
  const controls = [
    { type: 'gain', strip: 'master' },
    { type: 'gain', strip: { bus: 'master' } },
    { type: 'gain', strip: { bus: '1' } },
    { type: 'gain', strip: { instrument: 1 } },
    { type: 'pan', strip: { instrument: 1 } },
    { type: 'parameter', effectId: 'a b', parameter: 'c' },
    { type: 'parameter', effectId: 'a', parameter: 'b c' },
  ];
  expect(new Set(controls.map(controlKey)).size).toBe(controls.length);
  expect(controlKey({ strip: 'master', type: 'gain' })).toBe(controlKey(controls[0]));
});

describe('a lane’s line', () => {
  const plot = { width: 100, xOf: Math.round, yOf: (value) => value, jumps: false };
  const points = (...pairs) => pairs.map(([tick, value, curve]) => ({ tick, value, curve }));
  const drawn = (points, more) => corners(points, { ...plot, ...more }).join(' ');

  test('holds its first and last values to the edges', () => {
    expect(drawn(points([20, 1], [60, 5]))).toBe('0,1 20,1 60,5 100,5');
    for (const tick of [-500, 500]) expect(drawn(points([tick, 3], [tick + 10, 3]))).toBe('0,3 100,3');
    expect(drawn(points([500, 3], [600, 9]))).toBe('0,3 100,3');
  });

  test('is cut at the edges of the view, however far its points lie', () => {
    expect(drawn(points([-100, 0], [300, 400]))).toBe('0,100 100,200');
    expect(corners(points([-1e9, 0, 1], [1e9, 1]), plot).length).toBeLessThan(30);
  });

  test('jumps at a step, and at every point of a choice', () => {
    expect(drawn(points([50, 1], [50, 4]))).toBe('0,1 50,1 50,4 100,4');
    expect(drawn(points([20, 1], [60, 5]), { jumps: true })).toBe('0,1 20,1 60,1 60,5 100,5');
    expect(bendHandles(points([20, 1], [60, 5]), { ...plot, jumps: true })).toEqual([]);
  });

  test('bends as the engine does, through the place that its handle is dragged to', () => {
    expect(bent(0.5, 0.25)).toBeCloseTo(1 / (Math.E + 1), 9);
    for (const part of [0.1, 0.3, 0.5, 0.8]) expect(bent(0.5, curveThrough(part))).toBeCloseTo(part, 3);
    expect([-3, 3].map(curveThrough)).toEqual([1, -1]);
  });

  test('keeps its peaks but not its bulk when a hundred thousand points are in view', () => {
    const many = Array.from({ length: 100_000 }, (_, at) => ({
      tick: at / 1000,
      value: at === 777 ? 9 : at % 2,
    }));
    expect(corners(many, plot).length).toBeLessThan(500);
    expect(drawn(many)).toContain('1,9');
    const handles = pointHandles(many, plot, 777);
    expect(handles.length).toBeLessThan(15);
    expect(handles.map(({ index }) => index)).toContain(777);
  });
});
