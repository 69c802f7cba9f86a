/** The export dialog's choices, which last from one run to the next, and the request that they make. */
import type { BitDepth, Bitrate, ExportRange, ExportRequest, StemsBy } from '../engine/protocol';
import { remembered } from '../ui/remembered.svelte';
import { formatNamed, offered, type Format } from './formats';

export type RangeKind = 'song' | 'loop' | 'section';

export const BITRATES: readonly Bitrate[] = [128, 192, 256, 320];
const STEM_KINDS: readonly StemsBy[] = ['instrument', 'group', 'track'];
/** The true peak that streaming services ask for, in dBTP. */
export const CEILING = -1;

export const chosen = {
  range: remembered<RangeKind>('export.range', 'song'),
  format: remembered<string>('export.format', 'wav'),
  rate: remembered<number>('export.rate', 48000),
  bits: remembered<BitDepth>('export.bits', 24),
  dither: remembered<boolean>('export.dither', true),
  bitrate: remembered<Bitrate>('export.bitrate', 256),
  mono: remembered<boolean>('export.mono', false),
  asLoop: remembered<boolean>('export.asLoop', false),
  normalise: remembered<boolean>('export.normalise', false),
  lufs: remembered<number>('export.lufs', -16),
  keepsCeiling: remembered<boolean>('export.keepsCeiling', true),
  stems: remembered<StemsBy | 'none'>('export.stems', 'none'),
  monoStems: remembered<boolean>('export.monoStems', false),
  click: remembered<boolean>('export.click', false),
};

export const chosenFormat = (): Format => formatNamed(chosen.format.value);

export const rateIn = (format: Format): number => offered(chosen.rate.value, format.rates, 48000);

export const bitsIn = (format: Format): BitDepth => offered(chosen.bits.value, format.depths, 24);

/** Stems go into a folder beside the mix, and are named after it. */
export function request(path: string, format: Format, range: ExportRange): ExportRequest {
  const by = offered(chosen.stems.value, STEM_KINDS, undefined);
  const folder = `${path.slice(0, -format.extension.length - 1)} stems`;
  const target = { lufs: chosen.lufs.value, ceiling: chosen.keepsCeiling.value ? CEILING : null };
  return {
    path,
    range,
    rate: rateIn(format),
    bits: bitsIn(format),
    dither: chosen.dither.value,
    bitrate: offered(chosen.bitrate.value, BITRATES, 256),
    mono: chosen.mono.value,
    asLoop: chosen.asLoop.value,
    normalise: chosen.normalise.value ? target : null,
    measure: true,
    stems: by ? { folder, by, mono: chosen.monoStems.value, click: chosen.click.value } : null,
  };
}
