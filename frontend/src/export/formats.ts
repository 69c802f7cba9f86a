/** What each kind of audio file can hold. */
import type { BitDepth } from '../engine/protocol';

export interface Format {
  extension: string;
  name: string;
  hint: string;
  rates: readonly number[];
  /** A lossy format has none, and a bit rate instead. */
  depths: readonly BitDepth[];
}

const RATES = [44100, 48000, 88200, 96000, 192000];

const WAV: Format = {
  extension: 'wav',
  name: 'WAV',
  hint: 'Uncompressed, for a DAW or for mastering',
  rates: RATES,
  depths: [16, 24, 32],
};

export const FORMATS: readonly Format[] = [
  WAV,
  { extension: 'flac', name: 'FLAC', hint: 'As good as WAV, and smaller', rates: RATES, depths: [16, 24] },
  { extension: 'ogg', name: 'Ogg Vorbis', hint: 'Small, for games and the web', rates: RATES, depths: [] },
  { extension: 'mp3', name: 'MP3', hint: 'Small, and plays anywhere', rates: [44100, 48000], depths: [] },
];

export const formatNamed = (extension: string): Format =>
  FORMATS.find((format) => format.extension === extension) ?? WAV;

/** The format that a file's name asks for, if any. */
export const formatOfName = (path: string): Format | undefined =>
  FORMATS.find(({ extension }) => path.toLowerCase().endsWith(`.${extension}`));

/** A choice that is remembered may not be on offer in this format, or in this release. */
export const offered = <T>(wanted: unknown, all: readonly T[], fallback: T): T =>
  all.find((value) => value === wanted) ?? fallback;
