/** A parameter's value as text, and as a place along a control. */
import type { Parameter } from '../engine/protocol';
import { clamp, parseNumber } from '../ui/format';

const isLogarithmic = ({ scale, min }: Parameter): boolean => scale === 'logarithmic' && min > 0;

/** Its choices are all that it can be. A plugin may instead name a few points of a smooth range. */
export const isChoice = ({ scale, choices }: Parameter): boolean => scale === 'steps' && choices.length > 0;

export function isSwitch({ scale, min, max, choices }: Parameter): boolean {
  const names = choices.map(([, name]) => name.toLowerCase()).join();
  return scale === 'steps' && min === 0 && max === 1 && (names === '' || names === 'off,on');
}

function warp(parameter: Parameter, value: number): number {
  if (isLogarithmic(parameter)) return Math.log(value);
  return parameter.scale === 'fader' ? Math.cbrt(value) : value;
}

/** From 0 to 1. */
export function fractionOf(parameter: Parameter, value: number): number {
  const { min, max } = parameter;
  const span = warp(parameter, max) - warp(parameter, min);
  return span > 0 ? (warp(parameter, clamp(value, min, max)) - warp(parameter, min)) / span : 0;
}

/** Rounded to what is shown. */
export function valueAt(parameter: Parameter, fraction: number): number {
  const [low, high] = [warp(parameter, parameter.min), warp(parameter, parameter.max)];
  const warped = low + (high - low) * clamp(fraction, 0, 1);
  const value = isLogarithmic(parameter) ? Math.exp(warped) : warped ** (parameter.scale === 'fader' ? 3 : 1);
  return allowed(parameter, rounded(parameter, value));
}

function rounded(parameter: Parameter, value: number): number {
  if (isChoice(parameter)) return value;
  if (parameter.scale === 'steps') return Math.round(value);
  if (isLogarithmic(parameter) || parameter.scale === 'fader') return Number(value.toPrecision(3));
  const places = Math.ceil(2 - Math.log10(parameter.max - parameter.min));
  return Number(value.toFixed(clamp(places, 0, 8)));
}

/** The nearest value that the parameter can have. */
export function allowed(parameter: Parameter, value: number): number {
  if (!isChoice(parameter))
    return clamp(parameter.scale === 'steps' ? Math.round(value) : value, parameter.min, parameter.max);
  const values = parameter.choices.map(([choice]) => choice);
  return values.reduce((best, next) => (Math.abs(next - value) < Math.abs(best - value) ? next : best));
}

/** What a key makes of a value: the next step, or a move by `fraction` of the control. */
export function nudged(parameter: Parameter, value: number, fraction: number): number {
  // A move too small to survive rounding is repeated.
  for (let moves = 1; Math.abs(moves * fraction) <= 1; moves += 1) {
    const next = valueAt(parameter, fractionOf(parameter, value) + moves * fraction);
    if ((next - value) * fraction > 0 && !isSame(next, value)) return next;
  }
  return value;
}

export const isSame = (one: number, other: number): boolean => Math.fround(one) === Math.fround(other);

export function formatValue(parameter: Parameter, value: number): string {
  const { unit, min, choices } = parameter;
  const named = isChoice(parameter) ? allowed(parameter, value) : value;
  const name = choices.find(([choice]) => isSame(choice, named))?.[1];
  if (name !== undefined) return name;
  if (isSwitch(parameter)) return value > 0 ? 'On' : 'Off';
  const shown = rounded(parameter, value);
  if (unit === 'Hz' && shown >= 1000) return `${Number((shown / 1000).toPrecision(3))} kHz`;
  const digits = unit.startsWith('dB') ? Math.abs(shown).toFixed(1) : String(Math.abs(shown));
  const plus = shown > 0 && min < 0 && unit.startsWith('dB') ? '+' : '';
  return `${shown < 0 ? '−' : plus}${digits}${/^\p{L}/u.test(unit) ? ' ' : ''}${unit}`;
}

/** What a typed suffix is worth in each unit, besides the unit itself. */
const SUFFIXES = new Map([
  ['Hz k', 1000],
  ['Hz khz', 1000],
  ['ms s', 1000],
  ['s ms', 0.001],
  ['dBTP db', 1],
]);

/** Takes a choice's name, or a number with or without its unit. Throws what to tell the user. */
export function parseValue(parameter: Parameter, text: string): number {
  const { name, unit, min, max, choices } = parameter;
  const typed = text.trim().toLowerCase();
  const chosen = choices.find(([, label]) => label.toLowerCase() === typed);
  if (chosen) return chosen[0];
  if (isSwitch(parameter) && (typed === 'on' || typed === 'off')) return typed === 'on' ? 1 : 0;
  const [, digits = '', suffix = ''] = /^([-+−]?[\d.,]+)\s*(.*)$/.exec(typed) ?? [];
  const factor = suffix === '' || suffix === unit.toLowerCase() ? 1 : SUFFIXES.get(`${unit} ${suffix}`);
  if (digits !== '' && factor !== undefined) return allowed(parameter, parseNumber(digits) * factor);
  const range = `${formatValue(parameter, min)} to ${formatValue(parameter, max)}`;
  throw new Error(`“${text}” is no value for ${name}, which runs from ${range}.`);
}

const KEY_MOVES: Partial<Record<string, number>> = {
  ArrowUp: 0.02,
  ArrowRight: 0.02,
  ArrowDown: -0.02,
  ArrowLeft: -0.02,
  PageUp: 0.1,
  PageDown: -0.1,
};

/** `undefined` for a key that means nothing to a knob. Enter resets, as it does on the faders. */
export function keyedValue(
  parameter: Parameter,
  value: number,
  { key, shiftKey, ctrlKey, altKey }: Pick<KeyboardEvent, 'key' | 'shiftKey' | 'ctrlKey' | 'altKey'>,
): number | undefined {
  if (ctrlKey || altKey) return undefined;
  if (key === 'Enter') return parameter.default;
  const move = KEY_MOVES[key];
  return move && nudged(parameter, value, shiftKey ? move / 10 : move);
}
