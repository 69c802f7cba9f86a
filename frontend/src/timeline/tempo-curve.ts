import type { TempoChange, Tick } from '../engine/protocol';

export interface TempoSpan {
  change: TempoChange;
  next: TempoChange | undefined;
  /** The tempo that it has reached when the next begins. */
  endBpm: number;
}

/** The spans from `from` to `to`. Of those that begin within `finest` ticks, only the first is given. */
export function tempoSpans(tempos: readonly TempoChange[], from: Tick, to: Tick, finest: Tick): TempoSpan[] {
  const spans: TempoSpan[] = [];
  for (const [index, change] of tempos.entries()) {
    const next = tempos[index + 1];
    const end = next?.atTick ?? Infinity;
    if (change.atTick > to) break;
    if (end <= from || end - (spans.at(-1)?.next?.atTick ?? -Infinity) < finest) continue;
    spans.push({ change, next, endBpm: change.ramp && next ? next.bpm : change.bpm });
  }
  return spans;
}

/** Maps the song's tempos to 0 to 1. Small differences stay small. */
export function tempoScale(tempos: readonly TempoChange[]): (bpm: number) => number {
  const low = tempos.reduce((least, { bpm }) => Math.min(least, bpm), Infinity);
  const high = tempos.reduce((most, { bpm }) => Math.max(most, bpm), 0);
  return (bpm) => 0.5 + (bpm - (low + high) / 2) / Math.max(high - low, 12);
}
