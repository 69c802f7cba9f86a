<script lang="ts">
  import { choices } from '../commands/command';
  import type { BitDepth } from '../engine/protocol';
  import Dialog from '../ui/Dialog.svelte';
  import { remembered } from '../ui/remembered.svelte';
  import Segments from '../ui/Segments.svelte';
  import { exportSong } from './files';

  let { onclose }: { onclose: () => void } = $props();

  const rate = remembered<number>('export.rate', 48000);
  const bits = remembered<BitDepth>('export.bits', 24);

  const rates = choices(
    [44100, 48000, 88200, 96000, 192000].map((value) => [value, `${value / 1000} kHz`] as const),
    () => rate.value,
    (value) => (rate.value = value),
  );
  const depths = choices<BitDepth>(
    [
      [16, '16-bit'],
      [24, '24-bit'],
      [32, '32-bit float', 'Never clips'],
    ],
    () => bits.value,
    (value) => (bits.value = value),
  );

  function proceed(): void {
    void exportSong(rate.value, bits.value);
    onclose();
  }
</script>

<Dialog title="Export audio" {onclose}>
  <p>A stereo WAV file of the whole song, from bar 1 until the last drum has rung out.</p>
  <h3 class="caption">Sample rate</h3>
  <Segments label="Sample rate" entries={rates} />
  <h3 class="caption">Bit depth</h3>
  <Segments label="Bit depth" entries={depths} />
  {#snippet buttons()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" onclick={proceed}>Export…</button>
  {/snippet}
</Dialog>

<style>
  p {
    color: var(--text-soft);
  }
  h3 {
    margin: 16px 0 6px;
  }
</style>
