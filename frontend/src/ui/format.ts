import type { Meter } from '../engine/protocol';

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const fileName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const folderOf = (path: string): string => path.slice(0, Math.max(1, path.lastIndexOf('/')));

export const formatMeter = (meter: Meter): string => `${meter.numerator}/${meter.denominator}`;

export const formatBpm = (bpm: number): string => String(Number(bpm.toFixed(2)));

export function formatTime(seconds: number): string {
  const tenths = Math.floor(Math.abs(seconds) * 10 + 1e-6);
  const rest = ((tenths % 600) / 10).toFixed(1).padStart(4, '0');
  return `${seconds < 0 ? '−' : ''}${Math.floor(tenths / 600)}:${rest}`;
}

/** Throws what to tell the user. Ranges are the engine's to check. */
export function parseNumber(text: string): number {
  const digits = text.trim().replace(',', '.').replace('−', '-');
  if (!/^[-+]?(\d{1,9}\.?\d*|\.\d+)$/.test(digits)) throw new Error(`“${text}” is not a number.`);
  return Number(digits);
}

export function parseWhole(text: string, low: number, high: number): number {
  const value = parseNumber(text);
  if (Number.isInteger(value) && value >= low && value <= high) return value;
  throw new Error(`“${text}” is not a whole number from ${low} to ${high}.`);
}

export function parseMeter(text: string): Meter {
  const match = /^\s*(\d{1,4})\s*\/\s*(\d{1,4})\s*$/.exec(text);
  if (!match) throw new Error(`“${text}” is not a meter. Type one such as 7/8.`);
  return { numerator: Number(match[1]), denominator: Number(match[2]) };
}

/** Whether every word of the query is somewhere in the text. */
export function matchesWords(text: string, query: string): boolean {
  const searched = text.toLowerCase();
  const words = query.toLowerCase().split(/\s+/);
  return words.every((word) => searched.includes(word));
}
