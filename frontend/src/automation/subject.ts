/** What a lane automates: its name, and how its values are laid out, written and read. */
import type { Control, Effect, Parameter } from '../engine/protocol';
import { formatPan } from '../kit/levels';
import { infoOf } from '../effects/infos.svelte';
import { formatGain, gainAt, heightOf, louderBy, parseGain, parsePan } from '../mixer/gain';
import { effectName, mixer } from '../mixer/mixer.svelte';
import * as parameters from '../effects/values';
import { nameOfBus } from '../mixer/routing';
import { findInsert } from '../mixer/strips';
import { clamp } from '../ui/format';
import { lanes } from './lanes.svelte';

export interface Range {
  /** Where a guide line is drawn. */
  rest: number;
  /** From 0, the foot of the lane, to 1. */
  fractionOf(value: number): number;
  valueAt(fraction: number): number;
  /** What a key makes of a value. */
  stepped(value: number, direction: 1 | -1): number;
  format(value: number): string;
  parse(text: string): number;
}

export interface Subject extends Range {
  /** Such as `Snare`. */
  strip: string;
  /** Such as `Fader`. */
  name: string;
  /** The control's value without automation. */
  own: number;
}

const GAIN: Range = {
  rest: 1,
  fractionOf: heightOf,
  valueAt: gainAt,
  stepped: louderBy,
  format: formatGain,
  parse: parseGain,
};

const toPan = (value: number): number => clamp(Math.round(value * 100) / 100, -1, 1);

const PAN: Range = {
  rest: 0,
  fractionOf: (pan) => (pan + 1) / 2,
  valueAt: (fraction) => toPan(fraction * 2 - 1),
  stepped: (pan, direction) => toPan(pan + direction / 10),
  format: formatPan,
  parse: parsePan,
};

const KEY_STEPS = 40;

const rangeOf = (parameter: Parameter): Range => ({
  rest: parameter.default,
  fractionOf: (value) => parameters.fractionOf(parameter, value),
  valueAt: (fraction) => parameters.valueAt(parameter, fraction),
  stepped: (value, direction) => parameters.nudged(parameter, value, direction / KEY_STEPS),
  format: (value) => parameters.formatValue(parameter, value),
  parse: (text) => parameters.parseValue(parameter, text),
});

/** For a plugin that is missing, all that is known is what its lane holds. */
function parameterOf(control: Control & { type: 'parameter' }, effect: Effect | undefined): Parameter {
  const id = control.parameter;
  const described = effect && infoOf(effect.kind)?.parameters.find((it) => it.id === id);
  if (described) return described;
  const values = lanes.of(control)?.points.map(({ value }) => value) ?? [];
  const min = values.reduce((least, value) => Math.min(least, value), 0);
  const max = values.reduce((most, value) => Math.max(most, value), 1);
  return { id, name: id, unit: '', min, max, default: 0, scale: 'linear', choices: [] };
}

export function subjectOf(control: Control): Subject {
  if (control.type === 'parameter') {
    const insert = findInsert(mixer.channels, control.effectId);
    const parameter = parameterOf(control, insert?.effect);
    return {
      ...rangeOf(parameter),
      strip: insert ? `${insert.channel.name} · ${effectName(insert.effect)}` : '',
      name: parameter.name,
      own: insert?.effect.parameters[parameter.id] ?? parameter.default,
    };
  }
  const channel = mixer.find(control.strip);
  const strip = channel?.name ?? '';
  if (control.type === 'gain') return { ...GAIN, strip, name: 'Fader', own: channel?.gain ?? 1 };
  if (control.type === 'pan') return { ...PAN, strip, name: 'Pan', own: channel?.pan ?? 0 };
  const own = channel?.strip.sends?.find(({ busId }) => busId === control.busId)?.gain ?? 1;
  return { ...GAIN, strip, name: `Send to ${nameOfBus(control.busId)}`, own };
}
