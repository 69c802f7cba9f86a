/** Changes to a drum's layers. Velocities are counted as in MIDI: a range from 0 to 127 holds 1 to 127. */
import type { Layer, Take } from '../engine/protocol';
import { clamp } from '../ui/format';

export const TOP = 127;

export type Edge = 'minVelocity' | 'maxVelocity';

/** The last MIDI velocity at or below an edge. The engine's 32-bit floats fall just short of it. */
export const stepOf = (velocity: number): number => Math.floor(velocity * TOP + 1e-3);

export function formatRange({ minVelocity, maxVelocity }: Pick<Layer, Edge>): string {
  const [low, high] = [stepOf(minVelocity) + 1, stepOf(maxVelocity)];
  return low > high ? 'none' : low === high ? `${low}` : `${low}–${high}`;
}

/** Where one layer ends and another begins, all the edges there move as one, unless `alone`. */
export function withEdge(layers: Layer[], index: number, edge: Edge, step: number, alone: boolean): Layer[] {
  const from = stepOf(layers[index]?.[edge] ?? 0);
  const meet = (side: Edge) => layers.some((layer) => stepOf(layer[side]) === from);
  const isJoint = !alone && meet('minVelocity') && meet('maxVelocity');
  const moves = (layer: Layer, at: number, side: Edge) =>
    isJoint ? stepOf(layer[side]) === from : at === index && side === edge;

  const ending = layers.filter((layer, at) => moves(layer, at, 'maxVelocity'));
  const beginning = layers.filter((layer, at) => moves(layer, at, 'minVelocity'));
  const lowest = Math.max(0, ...ending.map((layer) => stepOf(layer.minVelocity) + 1));
  const highest = Math.min(TOP, ...beginning.map((layer) => stepOf(layer.maxVelocity) - 1));
  const to = clamp(Math.round(step), lowest, highest);
  if (to === from || lowest > highest) return layers;
  return layers.map((layer) => ({
    ...layer,
    minVelocity: beginning.includes(layer) ? to / TOP : layer.minVelocity,
    maxVelocity: ending.includes(layer) ? to / TOP : layer.maxVelocity,
  }));
}

/** The velocities at which nothing sounds. */
export function gaps(layers: readonly Layer[]): Pick<Layer, Edge>[] {
  const sounding = layers.filter(({ samplePaths }) => samplePaths.length > 0);
  const found: Pick<Layer, Edge>[] = [];
  let covered = 0;
  for (const { minVelocity, maxVelocity } of [
    ...sounding.toSorted((a, b) => a.minVelocity - b.minVelocity),
    { minVelocity: 1, maxVelocity: 1 },
  ]) {
    if (stepOf(minVelocity) > stepOf(covered)) found.push({ minVelocity: covered, maxVelocity: minVelocity });
    covered = Math.max(covered, maxVelocity);
  }
  return found;
}

/** Shares a range out evenly, the first layer softest. */
export function spread(layers: readonly Layer[], low = 0, high = 1): Layer[] {
  const edge = (index: number) =>
    index === layers.length ? high : low + ((high - low) * index) / layers.length;
  return layers.map((layer, index) => ({ ...layer, minVelocity: edge(index), maxVelocity: edge(index + 1) }));
}

export function moved<T>(items: readonly T[], from: number, to: number): T[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1));
}

/** Keeps the samples with these indexes, in this order, each with its own take. */
export function withSamples(layer: Layer, indexes: readonly number[]): Layer {
  const takes = indexes.map((index): Take => layer.takes?.[index] ?? {});
  return {
    ...layer,
    samplePaths: indexes.flatMap((index) => layer.samplePaths[index] ?? []),
    takes: layer.takes?.length ? takes : undefined,
  };
}

/** A layer for each sample, within the range that they shared. */
export function splitUp(layer: Layer): Layer[] {
  const singles = layer.samplePaths.map((_, index) => withSamples(layer, [index]));
  return spread(singles, layer.minVelocity, layer.maxVelocity);
}

/** A neighbour takes over the velocities that would fall silent. */
export function without(layers: readonly Layer[], index: number): Layer[] {
  const [gone, others] = [layers[index], layers.toSpliced(index, 1)];
  if (!gone || !gaps(others).some((gap) => formatRange(gap) === formatRange(gone))) return others;
  const softer = others.filter((layer) => stepOf(layer.maxVelocity) === stepOf(gone.minVelocity));
  const harder = others.filter((layer) => stepOf(layer.minVelocity) === stepOf(gone.maxVelocity));
  const [heirs, edge] =
    harder.length > 0 ? [harder, 'minVelocity' as const] : [softer, 'maxVelocity' as const];
  return others.map((layer) => (heirs.includes(layer) ? { ...layer, [edge]: gone[edge] } : layer));
}
