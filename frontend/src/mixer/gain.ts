/** Linear gains as the mixer's faders, sends and meters show them. */
import { LOUDEST_DB } from '../kit/levels';
import { clamp, parseNumber } from '../ui/format';

/** A fader pulled below this is silent. */
const QUIETEST_DB = -72;
const LOUDEST = 10 ** (LOUDEST_DB / 20);

export const toDecibels = (gain: number): number => Math.round(200 * Math.log10(gain)) / 10;

export const toGain = (decibels: number): number =>
  decibels < QUIETEST_DB ? 0 : 10 ** (Math.min(decibels, LOUDEST_DB) / 20);

/** From 0 to 1. Faders go by the cube root, as their automation does. */
export const heightOf = (gain: number): number => clamp(Math.cbrt(gain / LOUDEST), 0, 1);

/** To a tenth of a dB. */
export const gainAt = (height: number): number => toGain(toDecibels(clamp(height, 0, 1) ** 3 * LOUDEST));

export const louderBy = (gain: number, decibels: number): number =>
  toGain(Math.max(toDecibels(gain) + decibels, decibels > 0 ? QUIETEST_DB : -Infinity));

/** Such as `−3.5` or `+1.0`. */
export function signed(value: number): string {
  if (value === -Infinity) return '−∞';
  const digits = Math.abs(value).toFixed(1);
  return Number(digits) === 0 ? digits : `${value < 0 ? '−' : '+'}${digits}`;
}

export const formatGain = (gain: number): string => `${signed(toDecibels(gain))} dB`;

export function parseGain(text: string): number {
  const bare = text.replace(/db\s*$/i, '').trim();
  return /^[-−]?(∞|inf|off)$/i.test(bare) ? 0 : toGain(parseNumber(bare));
}

/** Reads `30 left`, `R30`, `-30` or `centre`. */
export function parsePan(text: string): number {
  if (/^\s*c[a-z]*\s*$/i.test(text)) return 0;
  const side = /\b(l|left|r|right)\b/i.exec(text.replace(/\d+/g, ' '))?.[0].toLowerCase();
  const digits = text.replace(/left|right|[lr%]/gi, '').trim();
  const percent = side && digits === '' ? 100 : parseNumber(side ? digits : text.replace('%', ''));
  return clamp((side?.startsWith('l') ? -percent : percent) / 100, -1, 1);
}
