/** The EQ's bands, and where they lie on its graph. */
import type { Settings, Values } from './settings.svelte';

export interface Band {
  /** The start of its parameters' ids. */
  id: string;
  name: string;
  /** On its button and its handle. */
  sign: string;
  isCut: boolean;
}

const band = (id: string, name: string, sign: string): Band => ({
  id,
  name,
  sign,
  isCut: id.endsWith('Pass'),
});

export const FIRST_BELL = band('bell1', 'Bell 1', '1');

export const BANDS: readonly Band[] = [
  band('highPass', 'High-pass', 'HP'),
  band('lowShelf', 'Low shelf', 'LS'),
  FIRST_BELL,
  ...['2', '3', '4'].map((number) => band(`bell${number}`, `Bell ${number}`, number)),
  band('highShelf', 'High shelf', 'HS'),
  band('lowPass', 'Low-pass', 'LP'),
];

/** What makes it heard when it is not 0. */
export const amountOf = ({ id, isCut }: Band): string => id + (isCut ? 'Slope' : 'Gain');

export const isOn = (settings: Settings, band: Band): boolean => settings.value(amountOf(band)) !== 0;

/** A cut that is moved while it is off is switched on. */
export function movedTo(settings: Settings, band: Band, frequency: number): Values {
  const wakes = band.isCut && !isOn(settings, band);
  return { [`${band.id}Frequency`]: frequency, ...(wakes && { [amountOf(band)]: 1 }) };
}

/** The dB from the middle of the graph to its edge. It follows the song, so it holds still under a drag. */
export function rangeOf(settings: Settings): number {
  const gains = BANDS.filter(({ isCut }) => !isCut).map((it) => Math.abs(settings.stored(amountOf(it))));
  return Math.max(...gains) > 13 ? 30 : 15;
}
