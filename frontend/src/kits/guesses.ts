/** A folder's guessed drums, in a form that is easy to correct. */
import type { DrumKit, Instrument, InstrumentId, Role } from '../engine/protocol';

export interface GuessedDrum {
  id: InstrumentId;
  name: string;
  role: Role;
  isUsed: boolean;
  /** From the softest up. The files of one layer play in turn. */
  layers: string[][];
}

export const toGuesses = (kit: DrumKit): GuessedDrum[] =>
  kit.instruments.map(({ id, name, role, layers }) => ({
    id,
    name,
    role,
    isUsed: true,
    layers: layers.map(({ samplePaths }) => [...samplePaths]),
  }));

function without(drum: GuessedDrum, file: string): void {
  drum.layers = drum.layers.map((files) => files.filter((other) => other !== file));
}

function tidy(drum: GuessedDrum): void {
  drum.layers = drum.layers.filter((files) => files.length > 0);
}

/** A layer before the first or after the last is a new one. */
export function moveToLayer(drum: GuessedDrum, file: string, layer: number): void {
  without(drum, file);
  const files = drum.layers[layer];
  if (files) files.push(file);
  else drum.layers.splice(Math.max(0, layer), 0, [file]);
  tidy(drum);
}

/** It joins the other drum's loudest layer. With no other drum it becomes one of its own. */
export function moveToDrum(drums: GuessedDrum[], from: GuessedDrum, file: string, to?: GuessedDrum): void {
  leaveOut(from, file);
  if (to) return moveToLayer(to, file, Math.max(0, to.layers.length - 1));
  const id = Math.max(...drums.map((drum) => drum.id)) + 1;
  const name = file.replace(/^.*\/|\.[^./]*$/g, '');
  drums.splice(drums.indexOf(from) + 1, 0, { id, name, role: from.role, isUsed: true, layers: [[file]] });
}

export function rename(drum: GuessedDrum, name: string): void {
  drum.name = name;
}

export function leaveOut(drum: GuessedDrum, file: string): void {
  without(drum, file);
  tidy(drum);
}

export function playInTurn(drum: GuessedDrum): void {
  drum.layers = [drum.layers.flat()];
}

export function playByVelocity(drum: GuessedDrum): void {
  drum.layers = drum.layers.flat().map((file) => [file]);
}

export const isPlayed = (drum: GuessedDrum): boolean => drum.isUsed && drum.layers.length > 0;

/** The velocities that the file names gave are kept while the layers are as many; else they are shared evenly. */
export function layerRange(kit: DrumKit, drum: GuessedDrum, layer: number): [number, number] {
  const [guessed, count] = [kit.instruments.find(({ id }) => id === drum.id)?.layers, drum.layers.length];
  const kept = guessed?.length === count ? guessed[layer] : undefined;
  return kept ? [kept.minVelocity, kept.maxVelocity] : [layer / count, (layer + 1) / count];
}

export function corrected(kit: DrumKit, drums: readonly GuessedDrum[]): DrumKit {
  const instruments = drums.filter(isPlayed).map((drum): Instrument => {
    const { id, name, role } = drum;
    const guessed = kit.instruments.find((instrument) => instrument.id === id);
    const layers = drum.layers.map((files, layer) => {
      const [minVelocity, maxVelocity] = layerRange(kit, drum, layer);
      return { minVelocity, maxVelocity, gain: 1, pan: 0, samplePaths: [...files] };
    });
    const midiNote = role === 'other' ? guessed?.midiNote : undefined;
    return { id, name, role, gain: 1, pan: 0, chokeGroup: null, midiNote, layers };
  });
  return { ...kit, instruments };
}
