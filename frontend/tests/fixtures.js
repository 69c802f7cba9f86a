export const BAR = 3840;

/** Two bars of 4/4, a third cut short after two beats, then 7/8. */
export const METERS = [
  {
    startTick: 0,
    endTick: 9600,
    firstBar: 0,
    meter: { numerator: 4, denominator: 4 },
    barTicks: BAR,
    beatTicks: 960,
  },
  {
    startTick: 9600,
    endTick: null,
    firstBar: 3,
    meter: { numerator: 7, denominator: 8 },
    barTicks: 3360,
    beatTicks: 480,
  },
];

export const placed = (id, trackId, startTick, lengthTicks, more = {}) => ({
  trackId,
  region: { id, type: 'groove', startTick, lengthTicks, patternId: 'beat', ...more },
  runs: [],
});

export const changes = (parts = {}) => ({
  reset: false,
  header: { name: 'Song' },
  tempos: null,
  meters: null,
  instruments: null,
  midiNotes: null,
  tracks: [{ id: 'a' }, { id: 'b' }],
  patterns: [],
  removedPatterns: [],
  regions: [],
  removedRegions: [],
  ...parts,
});
