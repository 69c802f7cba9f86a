import { describe, expect, test } from 'vitest';
import { compression, echoes, limiting } from '../src/effects/pictures';
import { formatValue, fractionOf, keyedValue, parseValue, valueAt } from '../src/effects/values';

const parameter = (unit, min, max, scale = 'linear', choices = []) => ({
  name: 'It',
  default: min,
  ...{ unit, min, max, scale, choices },
});
const frequency = parameter('Hz', 20, 20_000, 'logarithmic');
const gain = parameter('dB', -24, 24);
const time = parameter('ms', 0.05, 2000, 'logarithmic');
const mode = parameter('', 0, 10, 'steps', [
  [0, 'Slow'],
  [1, 'Medium'],
  [10, 'Fast'],
]);

describe('values', () => {
  test.each([
    [frequency, 2500, '2.5 kHz'],
    [frequency, 65, '65 Hz'],
    [gain, 3, '+3.0 dB'],
    [gain, -0.5, '−0.5 dB'],
    [time, 0.05, '0.05 ms'],
    [parameter(':1', 1, 20, 'logarithmic'), 4, '4:1'],
    [parameter('%', 0, 100), 35, '35%'],
    [parameter('', 0, 1), 0.25, '0.25'],
    [parameter('', 0, 1, 'steps'), 1, 'On'],
    [mode, 10, 'Fast'],
  ])('are written as they are read (%#)', (it, value, text) => {
    expect(formatValue(it, Math.fround(value))).toBe(text);
    expect(parseValue(it, text)).toBe(value);
  });

  test('can be typed loosely, and are kept in range', () => {
    expect(['1,5k', ' 1500hz ', '1.5 KHZ'].map((text) => parseValue(frequency, text))).toEqual([
      1500, 1500, 1500,
    ]);
    expect([parseValue(time, '1.2 s'), parseValue(gain, '99')]).toEqual([1200, 24]);
    expect(() => parseValue(gain, '3 Hz')).toThrow('runs from −24.0 dB to +24.0 dB');
    expect(() => parseValue(gain, '')).toThrow('no value for It');
  });

  test('lie along a control by their scale', () => {
    expect([0, 1 / 3, 1].map((fraction) => valueAt(frequency, fraction))).toEqual([20, 200, 20_000]);
    expect(fractionOf(frequency, 2000)).toBeCloseTo(2 / 3);
    expect(fractionOf(parameter('', 0, 8, 'logarithmic'), 2)).toBe(0.25);
    const fixed = parameter('', 5, 5);
    expect([fractionOf(fixed, 5), valueAt(fixed, 0.5), formatValue(fixed, 5)]).toEqual([0, 5, '5']);
  });

  test('always move by a key, however the choices are spaced', () => {
    const pressed = (it, value, key, shiftKey = false) => keyedValue(it, value, { key, shiftKey });
    expect([pressed(mode, 1, 'ArrowUp'), pressed(mode, 10, 'ArrowUp')]).toEqual([10, 10]);
    expect([pressed(gain, 0, 'ArrowDown'), pressed(gain, 0, 'ArrowUp', true)]).toEqual([-1, 0.1]);
    // The engine's single precision is a hair below what was set.
    expect(pressed(gain, Math.fround(0.7), 'ArrowUp', true)).toBe(0.8);
    expect(pressed(parameter('%', 0, 100), Math.fround(33.3), 'ArrowUp', true)).toBe(34);
    expect(pressed(gain, 0, 'a')).toBeUndefined();
  });
});

describe('pictures', () => {
  const atFullScale = ({ lines }, range) => (lines[1].points.at(-1)[1] - 1) * range;

  test('show the gain curve', () => {
    expect(atFullScale(compression({ threshold: -20, ratio: 4, makeup: 3 }, ''), 60)).toBeCloseTo(-12);
    expect(atFullScale(compression({ threshold: -20, ratio: 4, mix: 0 }, ''), 60)).toBeCloseTo(0);
    expect(atFullScale(compression({ midThreshold: -10, midRatio: 2 }, 'mid'), 60)).toBeCloseTo(-5);
    expect(atFullScale(limiting({ gain: 6, ceiling: -1 }), 32)).toBeCloseTo(-1);
  });

  test('show the hit and each echo of a bar', () => {
    expect(echoes({ time: 5, feedback: 50 }).lines).toHaveLength(9);
  });
});
