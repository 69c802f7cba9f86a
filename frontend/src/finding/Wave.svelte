<!-- A span of the clip whose tempo is being matched. -->
<script lang="ts">
  import { askFind } from '../engine/client';
  import { latestOnly } from '../engine/latest';
  import Waveform from '../kit/Waveform.svelte';

  let { from, to }: { from: number; to: number } = $props();

  const POINTS = 720;

  let peaks = $state.raw<readonly number[]>([]);
  const fetching = latestOnly(async ([fromSeconds, toSeconds]: [number, number]) => {
    // The proposal can be gone by now, and its dialog with it.
    const answer = await askFind({ type: 'waveform', fromSeconds, toSeconds, points: POINTS }).catch(
      () => null,
    );
    if (answer?.type === 'waveform') peaks = answer.peaks;
  });
  $effect(() => fetching.push([from, to]));
</script>

<div><Waveform {peaks} /></div>

<style>
  div {
    position: absolute;
    inset: var(--wave-top, 4px) 0 4px;
    color: var(--silent-note);
    opacity: 0.6;
  }
</style>
