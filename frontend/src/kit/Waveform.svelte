<script lang="ts">
  import { waveform } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import type { InstrumentId, Waveform } from '../engine/protocol';
  import { outline } from './outline';

  /** `timed` adds the sample's length. */
  let { drum, points, timed }: { drum: InstrumentId; points: number; timed?: boolean } = $props();

  let shown = $state.raw<Waveform | null>(null);
  const id = $derived(drum);
  const loads = $derived(engine.soundLoads.get(id));

  $effect(() => {
    if (loads === undefined) return;
    let current = true;
    void waveform(id, points).then((given) => current && (shown = given));
    return () => (current = false);
  });
</script>

<svg viewBox="0 -1 {points} 2" preserveAspectRatio="none" aria-hidden="true">
  {#if shown}<path d={outline(shown.peaks)} />{/if}
</svg>
{#if timed && shown}<span class="note">{shown.seconds.toFixed(2)} s</span>{/if}

<style>
  svg {
    display: block;
    width: 100%;
    height: 100%;
    fill: currentColor;
  }
  span {
    position: absolute;
    right: 6px;
    bottom: 3px;
  }
</style>
