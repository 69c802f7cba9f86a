/** Changing the chosen drum's sound: seen and heard during a drag, and committed once. */
import { edit, send } from '../engine/client';
import { latestOnly } from '../engine/latest';
import type { Instrument, InstrumentId, Layer, Shape, SoundChange } from '../engine/protocol';
import { kitPanel } from './panel.svelte';

export type Sound = { shape: Shape } | { layers: Layer[] };

const PREVIEW_VELOCITY = 0.85;

export const strike = (instrumentId: InstrumentId, velocity = PREVIEW_VELOCITY): Promise<boolean> =>
  send({ type: 'previewHit', instrumentId, velocity });

const changeTo = (sound: Sound): SoundChange =>
  'shape' in sound ? { type: 'setShape', ...sound } : { type: 'setLayers', ...sound };

const previews = latestOnly((preview: { instrumentId: InstrumentId; change: SoundChange | null }) =>
  send({ type: 'samples', action: { type: 'preview', ...preview } }),
);

/** `undefined` ends the preview. */
export function previewSound(drum: Instrument, sound: Sound | undefined): void {
  if (!sound && !kitPanel.draft) return;
  kitPanel.draft = sound && { ...drum, ...sound };
  previews.push({ instrumentId: drum.id, change: sound ? changeTo(sound) : null });
}

export const changeSound = ({ id }: Instrument, change: SoundChange): Promise<boolean> =>
  edit({ type: 'changeSound', instrumentId: id, change });

export async function commitSound(drum: Instrument, sound: Sound): Promise<boolean> {
  previews.clear();
  const isDone = await changeSound(drum, changeTo(sound));
  previewSound(drum, undefined);
  return isDone;
}

/** A slider's callbacks, given the sound that each of its values makes. */
export function sliding(drum: Instrument, soundAt: (value: number) => Sound) {
  return {
    onpreview: (value: number | undefined) =>
      previewSound(drum, value === undefined ? value : soundAt(value)),
    oncommit: (value: number) => commitSound(drum, soundAt(value)),
  };
}
