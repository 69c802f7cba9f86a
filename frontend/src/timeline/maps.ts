import { edit } from '../engine/client';
import type { Tick } from '../engine/protocol';
import { parseMeter } from '../ui/format';

export const setTempo = (atTick: Tick, bpm: number) => edit({ type: 'setTempo', atTick, bpm });

export const setMeter = (atTick: Tick, text: string) =>
  edit({ type: 'setMeter', atTick, ...parseMeter(text) });
