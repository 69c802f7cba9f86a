/** What pedals, and the things that they are bound to, are called. */
import { engine } from '../engine/mirror.svelte';
import type { BindingTarget, Control, MidiSource, StageCue } from '../engine/protocol';
import { busName, channelsOf, findInsert, stripKey } from '../mixer/strips';
import { noteName } from '../settings/midi';

export const CUE_NAMES: Readonly<Record<Exclude<StageCue['type'], 'section'>, string>> = {
  playOrFill: 'Play, then fill',
  fill: 'Fill now',
  next: 'Next section',
  previous: 'Previous section',
  ending: 'Ending',
  cancel: 'Cancel the cue',
  playOrStop: 'Play or stop',
  play: 'Play',
  stop: 'Stop',
  tapTempo: 'Tap tempo',
};

const ELSEWHERE = 'A control that this song does not have';

function controlName(control: Control): string {
  const channels = channelsOf(engine.song);
  if (control.type === 'parameter') {
    const insert = findInsert(channels, control.effectId);
    return insert ? `${insert.channel.name} ${insert.effect.kind}: ${control.parameter}` : ELSEWHERE;
  }
  const strip = channels.find(({ key }) => key === stripKey(control.strip))?.name;
  if (strip === undefined) return ELSEWHERE;
  if (control.type !== 'send') return `${strip} ${control.type === 'gain' ? 'fader' : 'pan'}`;
  const bus = engine.song.mixer.buses.find(({ id }) => id === control.busId);
  return bus ? `${strip} send to ${busName(bus)}` : ELSEWHERE;
}

export function targetName(target: BindingTarget): string {
  if ('control' in target) return controlName(target.control);
  return target.cue.type === 'section' ? `Section ${target.cue.number}` : CUE_NAMES[target.cue.type];
}

/** Programs are counted from 1, as pedals show them. */
export function sourceName({ kind, number }: MidiSource): string {
  if (kind === 'note') return `Note ${number} (${noteName(number)})`;
  return kind === 'controller' ? `CC ${number}` : `Program ${number + 1}`;
}

export const fullSourceName = (source: MidiSource): string =>
  `${sourceName(source)}, channel ${source.channel}`;
