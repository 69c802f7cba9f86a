/** An effect's parameter as a knob or a lane shows it. */
import type { Parameter } from '../engine/protocol';
import { clamp, parseNumber } from '../ui/format';

type Mapping = readonly [forward: (value: number) => number, back: (mapped: number) => number];

/** The same scales as the engine's, along which automation runs straight. */
function mappingOf({ scale, min }: Parameter): Mapping {
  if (scale === 'logarithmic' && min > 0) return [Math.log, Math.exp];
  if (scale === 'fader') return [Math.cbrt, (root) => root ** 3];
  return [Number, Number];
}

/** The nearest value that it can have. */
export function nearestValue({ min, max, scale, choices }: Parameter, value: number): number {
  const [nearest] = choices.map(([it]) => it).sort((a, b) => Math.abs(a - value) - Math.abs(b - value));
  return nearest ?? clamp(scale === 'steps' ? Math.round(value) : value, min, max);
}

/** From 0 at its least to 1 at its most. */
export function fractionOf(parameter: Parameter, value: number): number {
  const [{ min, max }, [forward]] = [parameter, mappingOf(parameter)];
  return max > min ? (forward(clamp(value, min, max)) - forward(min)) / (forward(max) - forward(min)) : 0;
}

/** Rounded to what a hand can set: three figures on a logarithmic scale, or a thousandth of the range. */
export function valueAt(parameter: Parameter, fraction: number): number {
  const [{ min, max, scale }, [forward, back]] = [parameter, mappingOf(parameter)];
  if (fraction <= 0 || fraction >= 1) return nearestValue(parameter, fraction <= 0 ? min : max);
  const value = back(forward(min) + (forward(max) - forward(min)) * fraction);
  const places = clamp(Math.ceil(2.3 - Math.log10(max - min)), 0, 8);
  return nearestValue(parameter, Number(scale === 'linear' ? value.toFixed(places) : value.toPrecision(3)));
}

/** Such as `2.5 kHz`, `−18 dB` or a choice's name. */
export function formatValue(parameter: Parameter, value: number): string {
  const { unit, choices } = parameter;
  const choice = choices.find(([it]) => it === nearestValue(parameter, value));
  if (choice) return choice[1];
  const isLarge = Math.abs(value) >= 1000;
  const [shown, shownUnit] = isLarge && unit === 'Hz' ? [value / 1000, 'kHz'] : [value, unit];
  const digits = String(Math.abs(shown) >= 100 ? Math.round(shown) : Number(shown.toPrecision(3)));
  return `${digits.replace('-', '−')}${/^[a-z]/i.test(shownUnit) ? ' ' : ''}${shownUnit}`;
}

/** Reads what `formatValue` writes, with or without its unit. Throws what to tell the user. */
export function parseValue(parameter: Parameter, text: string): number {
  const [typed, unit] = [text.trim().toLowerCase(), parameter.unit.toLowerCase()];
  const choice = parameter.choices.find(([, name]) => name.toLowerCase() === typed);
  if (choice) return choice[0];
  if (parameter.choices.length > 0)
    throw new Error(`“${text}” is not one of ${parameter.choices.map(([, name]) => name).join(', ')}.`);
  const bare = (typed.endsWith(unit) ? typed.slice(0, typed.length - unit.length) : typed).trim();
  const thousands = /^(.*\d)\s*k$/.exec(bare)?.[1];
  return nearestValue(parameter, thousands ? parseNumber(thousands) * 1000 : parseNumber(bare));
}
