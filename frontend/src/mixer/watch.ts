/** Has the engine send meters only while something shows them. */
import { send } from '../engine/client';
import { latestOnly } from '../engine/latest';
import type { EffectId } from '../engine/protocol';

let watchers = 0;
let spectrumOf: EffectId | null = null;

const requests = latestOnly<null>(() =>
  send(() => ({
    type: 'mixer',
    action: { type: 'watch', meters: watchers > 0 || spectrumOf !== null, spectrumOf },
  })),
);

/** Returns what ends the watch, so it can be the body of an `$effect`. */
export function watchMeters(): () => void {
  watchers += 1;
  requests.push(null);
  return () => {
    watchers -= 1;
    requests.push(null);
  };
}

/** Adds the spectrum after that effect to `engine.meters`; `null` takes it out again. */
export function watchSpectrum(effectId: EffectId | null): void {
  spectrumOf = effectId;
  requests.push(null);
}
