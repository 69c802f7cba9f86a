/** The song's instruments, audio tracks, buses and master, each as a strip of the mixer. */
import type {
  AudioTrack,
  Bus,
  Control,
  Effect,
  EffectId,
  Instrument,
  Strip,
  StripId,
} from '../engine/protocol';
import type { SongView } from '../engine/song';
import { drumName, families } from '../kit/drums';

export interface Channel {
  id: StripId;
  key: string;
  name: string;
  gain: number;
  pan: number;
  strip: Strip;
  drum?: Instrument;
  track?: AudioTrack;
  bus?: Bus;
}

export function stripKey(id: StripId): string {
  if (id === 'master') return id;
  if ('audio' in id) return `audio ${id.audio}`;
  return 'bus' in id ? `bus ${id.bus}` : `drum ${id.instrument}`;
}

/** The same for equal controls, whatever the order of their fields. */
export function controlKey(control: Control): string {
  if (control.type === 'parameter')
    return JSON.stringify([control.type, control.effectId, control.parameter]);
  return JSON.stringify([
    control.type,
    stripKey(control.strip),
    control.type === 'send' ? control.busId : '',
  ]);
}

export const busName = (bus: Bus): string => bus.name.trim() || 'Bus';

function channel(id: StripId, name: string, from: Pick<Instrument, 'gain' | 'pan' | 'strip'>): Channel {
  return { id, key: stripKey(id), name, gain: from.gain, pan: from.pan, strip: from.strip ?? {} };
}

/** The drums in the kit panel's order, then the audio tracks, the buses and the master. */
export function channelsOf(song: Pick<SongView, 'instruments' | 'audioTracks' | 'mixer'>): Channel[] {
  const drums = families(song.instruments).flatMap((family) => family.drums);
  return [
    ...drums.map((drum) => ({ ...channel({ instrument: drum.id }, drumName(drum), drum), drum })),
    ...song.audioTracks.map((track) => ({
      ...channel({ audio: track.id }, track.name.trim() || 'Audio', track),
      track,
    })),
    ...song.mixer.buses.map((bus) => ({ ...channel({ bus: bus.id }, busName(bus), bus), bus })),
    channel('master', 'Master', song.mixer.master),
  ];
}

export interface Insert {
  channel: Channel;
  effect: Effect;
  index: number;
}

export function findInsert(channels: readonly Channel[], id: EffectId | undefined): Insert | undefined {
  for (const channel of channels) {
    for (const [index, effect] of (channel.strip.effects ?? []).entries()) {
      if (effect.id === id) return { channel, effect, index };
    }
  }
  return undefined;
}

/** The first insert of an instrument bus plays the notes, so it keeps its place. */
export const firstEffectIndex = ({ bus }: Channel): number => (bus?.kind === 'instrument' ? 1 : 0);
