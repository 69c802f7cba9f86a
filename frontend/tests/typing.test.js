import { describe, expect, test } from 'vitest';
import { isForTyping, keyName } from '../src/commands/keys';
import { folderOf, formatTime, parseMeter, parseNumber, parseWhole } from '../src/ui/format';

describe('keys', () => {
  test.each([
    [{ key: ' ', code: 'Space' }, 'Space'],
    [{ key: 'Z', code: 'KeyZ', ctrlKey: true, shiftKey: true }, 'Ctrl+Shift+Z'],
    [{ key: 'z', code: 'KeyY', ctrlKey: true }, 'Ctrl+Z'],
    [{ key: 'ы', code: 'KeyS', ctrlKey: true }, 'Ctrl+S'],
    [{ key: '+', code: 'Equal', shiftKey: true }, '+'],
    [{ key: 'ArrowLeft', code: 'ArrowLeft', shiftKey: true }, 'Shift+Left'],
  ])('%o is %s', (press, name) => expect(keyName(press)).toBe(name));

  test('a text field keeps its own keys, but not Save', () => {
    expect(['Space', 'Delete', 'Ctrl+Z', 'Ctrl+S', 'F10'].map(isForTyping)).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });
});

describe('typed values', () => {
  test('a number may have a decimal comma or a real minus sign', () => {
    expect([' 92,5 ', '−4', '.5'].map(parseNumber)).toEqual([92.5, -4, 0.5]);
  });

  test.each(['', 'fast', '1e9', '0x10', 'Infinity', '1.2.3'])('“%s” is no number', (text) => {
    expect(() => parseNumber(text)).toThrow('is not a number');
  });

  test('a whole number is held to its range', () => {
    expect(parseWhole('16', 1, 16)).toBe(16);
    for (const text of ['0', '17', '2.5']) expect(() => parseWhole(text, 1, 16)).toThrow('from 1 to 16');
  });

  test('a meter has two numbers', () => {
    expect(parseMeter(' 7 / 8')).toEqual({ numerator: 7, denominator: 8 });
    expect(() => parseMeter('7')).toThrow('such as 7/8');
  });
});

test('time is never rounded up to 60 seconds', () => {
  expect([0, 59.99, 60, 83.4, -1.5].map(formatTime)).toEqual([
    '0:00.0',
    '0:59.9',
    '1:00.0',
    '1:23.4',
    '−0:01.5',
  ]);
});

test('a file at the root is in the root', () => {
  expect(['/a/b/c', '/a'].map(folderOf)).toEqual(['/a/b', '/']);
});
