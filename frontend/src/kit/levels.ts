/** Gain and pan as faders show them. */

/** The bottom of a fader, which is silence. */
export const SILENT_DB = -48;
export const LOUDEST_DB = 12;

export const decibelsOf = (gain: number): number =>
  Math.max(SILENT_DB, Math.round(200 * Math.log10(gain)) / 10);

export const gainOf = (decibels: number): number => (decibels <= SILENT_DB ? 0 : 10 ** (decibels / 20));

export function formatDecibels(decibels: number): string {
  if (decibels <= SILENT_DB) return '−∞ dB';
  return `${decibels < 0 ? '−' : decibels > 0 ? '+' : ''}${Math.abs(decibels).toFixed(1)} dB`;
}

export function formatPan(pan: number): string {
  const percent = Math.round(Math.abs(pan) * 100);
  return percent === 0 ? 'centre' : `${percent}% ${pan < 0 ? 'left' : 'right'}`;
}

export const formatTiming = (ms: number): string =>
  ms === 0 ? 'on the beat' : `${Math.abs(ms)} ms ${ms < 0 ? 'ahead' : 'behind'}`;

const formatTune = (semitones: number): string =>
  `${semitones < 0 ? '−' : semitones > 0 ? '+' : ''}${Math.abs(semitones).toFixed(1)} st`;

/** The travel of the sliders for these. */
export const TUNING = { min: -24, max: 24, step: 0.1, rest: 0, format: formatTune };
export const PAN = { min: -1, max: 1, step: 0.01, rest: 0, format: formatPan };
export const GAIN = { min: SILENT_DB, max: LOUDEST_DB, step: 0.1, rest: 0, format: formatDecibels };
export const AMOUNT = {
  min: 0,
  max: 1,
  step: 0.01,
  format: (it: number): string => `${Math.round(it * 100)}%`,
};
