import { waveform } from '../engine/client';
import type { InstrumentId, Waveform } from '../engine/protocol';
import { kitPanel } from './panel.svelte';

/** A drum's waveform, kept up to date for as long as the component that asks for it. */
export function waveformOf(drum: () => InstrumentId, points: number): { readonly shown: Waveform | null } {
  let shown = $state.raw<Waveform | null>(null);
  const id = $derived(drum());
  const number = $derived(kitPanel.waveforms.get(id));

  $effect(() => {
    if (number === undefined) return void (shown = null);
    let current = true;
    void waveform(id, points).then((given) => current && (shown = given));
    return () => (current = false);
  });
  return {
    get shown() {
      return shown;
    },
  };
}
