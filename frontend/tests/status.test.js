import { expect, test } from 'vitest';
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
