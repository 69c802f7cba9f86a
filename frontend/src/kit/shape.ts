/** A sound's trim and envelope, laid over its waveform. Places run from 0 to 1, in the order that is heard. */
import type { Envelope, Instrument, Layer, Shape } from '../engine/protocol';
import { clamp } from '../ui/format';
import { lifted } from './outline';

export const FLAT: Envelope = { attackMs: 0, holdMs: 0, decayMs: null, sustain: 0 };

export type Handle = 'start' | 'end' | 'attack' | 'hold' | 'decay';

const SHORTEST_MS = 1;
const CURVE_POINTS = 96;

export const tidy = (ms: number): number => Number(ms.toFixed(ms < 10 ? 2 : 1));

export const formatMs = (ms: number): string =>
  ms >= 999.5 ? `${(ms / 1000).toFixed(2)} s` : `${Number(ms.toFixed(ms < 10 ? 1 : 0))} ms`;

/** The layer whose waveform is shown. */
function loudest({ layers }: Instrument): Layer | undefined {
  const sounding = layers.filter(({ samplePaths }) => samplePaths.length > 0);
  return sounding.toSorted((a, b) => a.maxVelocity - b.maxVelocity).at(-1);
}

export class ShapeView {
  readonly shape: Shape;
  /** The sound's own, or else the one that its kit gave the layer. */
  readonly envelope: Envelope;
  readonly startMs: number;
  readonly endMs: number;
  /** How much of the waveform passes in a millisecond. */
  readonly #pace: number;

  /** `lengthMs` is the waveform's. */
  constructor(
    drum: Instrument,
    readonly lengthMs: number,
  ) {
    const layer = loudest(drum);
    this.shape = drum.shape ?? {};
    this.envelope = this.shape.envelope ?? layer?.envelope ?? FLAT;
    this.endMs = Math.min(this.shape.endMs ?? lengthMs, lengthMs);
    this.startMs = Math.min(this.shape.startMs ?? 0, this.endMs);
    const semitones = (this.shape.tune ?? 0) + (layer?.tune ?? 0) + (layer?.takes?.[0]?.tune ?? 0);
    this.#pace = 2 ** (semitones / 12) / lengthMs;
  }

  /** The part that is heard. */
  get span(): [from: number, to: number] {
    const [start, end] = [this.startMs / this.lengthMs, this.endMs / this.lengthMs];
    return this.shape.reverse ? [1 - end, 1 - start] : [start, end];
  }

  placeOf(handle: Handle): number {
    const [from, to] = this.span;
    if (handle === 'start' || handle === 'end')
      return (handle === 'start') === !this.shape.reverse ? from : to;
    const { attackMs, holdMs, decayMs } = this.envelope;
    const times = {
      attack: attackMs,
      hold: attackMs + holdMs,
      decay: attackMs + holdMs + (decayMs ?? Infinity),
    };
    return Math.min(to, from + times[handle] * this.#pace);
  }

  /** On the same scale as the waveform. */
  heightAt(place: number): number {
    const { attackMs, holdMs, decayMs, sustain } = this.envelope;
    const ms = Math.max(0, place - this.span[0]) / this.#pace;
    if (ms < attackMs) return lifted(ms / attackMs);
    const decayed =
      decayMs === null ? 0 : Math.max(0, ms - attackMs - holdMs - 1e-6) / Math.max(decayMs, 1e-3);
    return lifted(sustain + (1 - sustain) * 1e-3 ** decayed);
  }

  /** An SVG path in a unit square. */
  get curve(): string {
    const [from, to] = this.span;
    const evenly = (a: number, b: number) =>
      Array.from({ length: CURVE_POINTS + 1 }, (_, index) => a + ((b - a) * index) / CURVE_POINTS);
    const places = [
      ...evenly(from, this.placeOf('attack')),
      ...evenly(this.placeOf('hold'), this.placeOf('decay')),
      to,
    ];
    const points = places.map((place) => `${place.toFixed(4)} ${(1 - this.heightAt(place)).toFixed(3)}`);
    return `M${from} 1L${points.join('L')}L${to} 1`;
  }

  withStart(ms: number): Shape {
    return { ...this.shape, startMs: tidy(clamp(ms, 0, this.endMs - SHORTEST_MS)) };
  }

  /** At the waveform's end there is none, so that longer samples play out too. */
  withEnd(ms: number): Shape {
    const endMs = tidy(Math.max(ms, (this.shape.startMs ?? 0) + SHORTEST_MS));
    return { ...this.shape, endMs: ms >= this.lengthMs ? undefined : endMs };
  }

  withEnvelope(change: Partial<Envelope>): Shape {
    return { ...this.shape, envelope: { ...this.envelope, ...change } };
  }

  /** A decay that is dragged beyond the end is switched off. */
  withHandleAt(handle: Handle, place: number): Shape {
    const inSample = (this.shape.reverse ? 1 - place : place) * this.lengthMs;
    if (handle === 'start') return this.withStart(inSample);
    if (handle === 'end') return this.withEnd(inSample);

    const [[from, to], { attackMs, holdMs }] = [this.span, this.envelope];
    const after = (ms: number) => tidy(Math.max(0, (Math.min(place, to) - from) / this.#pace - ms));
    if (handle === 'attack') return this.withEnvelope({ attackMs: after(0) });
    if (handle === 'hold') return this.withEnvelope({ holdMs: after(attackMs) });
    return this.withEnvelope({
      decayMs: place > to ? null : Math.max(SHORTEST_MS, after(attackMs + holdMs)),
    });
  }
}
