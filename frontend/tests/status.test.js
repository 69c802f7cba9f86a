import { expect, test } from 'vitest';
import { formatWhen } from '../src/saving/when';
import { leaderStatus, outputStatus } from '../src/transport/status';

const RUNTIME = {
  serverUp: true,
  output: 'jack',
  mode: 'follow',
  leader: 'other',
  sampleRate: 44100,
  bufferSize: 256,
  xruns: 1,
  meter: { numerator: 7, denominator: 8 },
};

test('the output says what plays the sound', () => {
  expect(outputStatus(RUNTIME)).toMatchObject({ headline: 'JACK', detail: '44.1 kHz · 256 · 1 xrun' });
  expect(outputStatus({ ...RUNTIME, output: 'device' })).toMatchObject({
    headline: 'Sound device',
    tone: 'warning',
  });
  expect(outputStatus({ ...RUNTIME, output: 'none' }).tone).toBe('danger');
});

test('a lost timebase and another meter are both told at once', () => {
  expect(leaderStatus({ ...RUNTIME, mode: 'master', timebaseLost: true, meterDiffers: true })).toEqual({
    headline: 'Another took the lead',
    detail: 'Its 7/8 is not the song’s meter',
    tone: 'warning',
  });
});

test('on its own transport no one else leads', () => {
  expect(leaderStatus({ ...RUNTIME, mode: 'internal' }).detail).toBe('JACK transport is ignored');
  expect(leaderStatus({ ...RUNTIME, mode: 'internal', serverUp: false }).detail).toBe('Until JACK appears');
});

test('a time is told by the calendar’s days, not by 24 hours', () => {
  const now = new Date(2026, 2, 30, 0, 5);
  const told = (...parts) => formatWhen(new Date(...parts).getTime(), now);
  expect(told(2026, 2, 30, 0, 1, 9)).toBe('Today, 00:01:09');
  expect(told(2026, 2, 29, 23, 59)).toBe('Yesterday, 23:59:00');
  expect(told(2026, 2, 28, 12)).toBe('28 Mar, 12:00:00');
  expect(told(2025, 11, 31, 8)).toBe('31 Dec 2025, 08:00:00');
});
