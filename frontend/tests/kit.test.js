import { describe, expect, test } from 'vitest';
import { describeSound, drumName, families } from '../src/kit/drums';
import { formatRange, gaps, splitUp, withEdge, without, withSamples } from '../src/kit/layers';
import { decibelsOf, formatDecibels, formatPan, gainOf, SILENT_DB } from '../src/kit/levels';
import { outline } from '../src/kit/outline';
import { ShapeView } from '../src/kit/shape';
import { filesIn, sampleName } from '../src/kit/sources';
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

test.each([
  ['C:\\kit\\a.wav', 'a.wav', ['C:\\kit\\a.wav']],
  [take(1, 0), 'Built-in 2.1', []],
  ['sf2:4+5:/f/a:b.sf2', 'a:b.sf2 #4', ['/f/a:b.sf2']],
  ['mix:0,9,-9,/a%7C,%257C.wav|1,0,9,/a%7C,%257C.wav|0,1,1,b.wav', 'a|,%7C.wav', ['/a|,%7C.wav', 'b.wav']],
  ['mix:down.wav', 'mix:down.wav', ['mix:down.wav']],
])('the source %s has a name and files', (source, name, files) => {
  expect([sampleName(source), filesIn(source)]).toEqual([name, files]);
});

describe('velocity ranges', () => {
  const layers = (...ranges) =>
    ranges.map(([low, high]) => ({
      minVelocity: Math.fround(low / 127),
      maxVelocity: Math.fround(high / 127),
      samplePaths: ['a.wav'],
    }));
  const ranges = (all) => all.map(formatRange).join(' ');
  const stacked = layers([0, 60], [60, 127], [60, 127], [0, 127]);

  test('move together where they meet, and never turn inside out', () => {
    expect(ranges(withEdge(stacked, 0, 'maxVelocity', 90, false))).toBe('1–90 91–127 91–127 1–127');
    expect(ranges(withEdge(stacked, 1, 'minVelocity', 999, false))).toBe('1–126 127 127 1–127');
    expect(ranges(withEdge(stacked, 1, 'minVelocity', -9, false))).toBe('1 2–127 2–127 1–127');
    expect(ranges(withEdge(stacked, 3, 'minVelocity', 100, false))).toBe('1–60 61–127 61–127 101–127');
    expect(ranges(withEdge(stacked, 0, 'maxVelocity', 30, true))).toBe('1–30 61–127 61–127 1–127');
  });

  test('show their gaps', () => {
    expect(ranges(gaps(layers([80, 120], [10, 60], [20, 30])))).toBe('1–10 61–80 121–127');
    expect(gaps(stacked)).toEqual([]);
  });

  test('leave no gap when a layer is removed', () => {
    const three = layers([0, 40], [40, 80], [80, 127]);
    expect([0, 1, 2].map((index) => ranges(without(three, index)))).toEqual([
      '1–80 81–127',
      '1–40 41–127',
      '1–40 41–127',
    ]);
    expect(ranges(without(stacked, 1))).toBe('1–60 61–127 1–127');
  });

  test('are shared out among samples, which keep their takes', () => {
    const layer = { ...layers([27, 127])[0], samplePaths: ['a', 'b'], takes: [{ gain: 2 }] };
    expect(ranges(splitUp(layer))).toBe('28–77 78–127');
    expect(withSamples(layer, [1, 0])).toMatchObject({ samplePaths: ['b', 'a'], takes: [{}, { gain: 2 }] });
  });
});

describe('over a waveform of one second', () => {
  const view = (shape, layer) => new ShapeView({ shape, layers: [{ samplePaths: ['a'], ...layer }] }, 1000);
  const envelope = { attackMs: 50, holdMs: 50, decayMs: 100, sustain: 0 };

  test('the envelope begins at the start, and covers more of a sample that is tuned up', () => {
    const tuned = view({ startMs: 100, tune: 5 }, { envelope, tune: 7 });
    for (const [handle, place] of Object.entries({ attack: 0.2, hold: 0.3, decay: 0.5, end: 1 }))
      expect(tuned.placeOf(handle)).toBeCloseTo(place);
    expect(tuned.heightAt(0.5)).toBeCloseTo(0.001 ** 0.7);
    expect(tuned.withHandleAt('decay', 0.9).envelope).toEqual({ ...envelope, decayMs: 300 });
    expect(tuned.withHandleAt('decay', 1.1).envelope.decayMs).toBe(null);
  });

  test('a reversed sound is mirrored, and its trim cannot cross', () => {
    const reversed = view({ startMs: 250, endMs: 500, reverse: true });
    expect([reversed.placeOf('end'), reversed.placeOf('start')]).toEqual([0.5, 0.75]);
    expect(reversed.withHandleAt('start', 0).startMs).toBe(499);
    expect(reversed.withHandleAt('end', 1).endMs).toBe(251);
    expect(reversed.withHandleAt('end', -0.1).endMs).toBe(undefined);
  });
});
