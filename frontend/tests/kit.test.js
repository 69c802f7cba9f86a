import { describe, expect, test } from 'vitest';
import { describeSound, drumName, families } from '../src/kit/drums';
import { decibelsOf, formatDecibels, formatPan, gainOf, SILENT_DB } from '../src/kit/levels';
import { outline } from '../src/kit/outline';
import { assigned, noteName } from '../src/settings/midi';

const drum = (role, ...layers) => ({
  role,
  name: '',
  layers: layers.map((samplePaths) => ({ samplePaths })),
});
const take = (layer, number) => `synth:studio/1/snare/${layer}/${number}`;

test('drums are grouped as on a kit, and empty groups are left out', () => {
  const grouped = families(['other', 'ride-2', 'crash', 'kick-2', 'kick'].map((role) => drum(role)));
  expect(grouped.map(({ name, drums }) => [name, drums.map(drumName)])).toEqual([
    ['Kick and snare', ['Kick', 'Kick 2']],
    ['Cymbals', ['Crash', 'Ride 2']],
    ['Percussion', ['Other']],
  ]);
});

describe('a sound is described', () => {
  test.each([
    [drum('snare', [take(0, 0), take(0, 1)], [take(1, 0)]), '2 velocity layers · 2 takes'],
    [drum('snare', ['/s/a.wav', '/s/b.wav'], ['/s/a.wav']), 'a.wav and 1 more'],
    [drum('snare', ['synth:kick.wav']), 'synth:kick.wav'],
    [{ ...drum('china', [take(0, 0)]), standIn: 'crash' }, 'Crash stands in for it'],
    [drum('snare', []), 'Silent: it has no sample'],
  ])('%#', (it, text) => expect(describeSound(it, { state: 'ready' })).toBe(text));

  test('by its problem, if it has one', () => {
    expect(describeSound(drum('snare', ['a.wav']), { state: 'missing', problem: 'gone' })).toBe('gone');
  });
});

test('every fader position survives the trip through the engine’s 32-bit gain', () => {
  for (let tenths = SILENT_DB * 10; tenths <= 120; tenths += 1) {
    expect(decibelsOf(Math.fround(gainOf(tenths / 10)))).toBeCloseTo(tenths / 10, 9);
  }
  expect([gainOf(SILENT_DB), gainOf(0)]).toEqual([0, 1]);
});

test('levels read as on a desk', () => {
  expect([SILENT_DB, -6, 0, 1.5].map(formatDecibels)).toEqual(['−∞ dB', '−6.0 dB', '0.0 dB', '+1.5 dB']);
  expect([-1, 0.001, 0.25].map(formatPan)).toEqual(['100% left', 'centre', '25% right']);
});

test('a quiet sample fills its waveform, and a silent one is a line', () => {
  expect(outline([0.01, 0])).toBe('M0.5 -1.000L1.5 -0.020L1.5 0.020L0.5 1.000Z');
  expect(outline([0])).toBe('M0.5 -0.020L0.5 0.020Z');
  expect(outline([])).toBe('');
});

test('MIDI notes have names, and one drum each', () => {
  expect([0, 38, 60, 127].map(noteName)).toEqual(['C−1', 'D2', 'C4', 'G9']);
  const notes = [
    { note: 40, role: 'snare' },
    { note: 50, role: 'ride' },
  ];
  expect(assigned(notes, { note: 40, role: 'clap' })).toEqual([{ note: 40, role: 'clap' }, notes[1]]);
});
