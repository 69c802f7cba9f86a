<script lang="ts">
  import { formatMeter } from '../ui/format';
  import { draft } from './draft.svelte';
  import MapBlock from './MapBlock.svelte';
  import { setMeter } from './maps';
  import { viewport } from './viewport.svelte';

  const inView = $derived(
    draft.song.meters.filter(
      (it) => it.startTick < viewport.end && (it.endTick ?? Infinity) > viewport.start,
    ),
  );
</script>

<div role="group" aria-label="Meter lane">
  {#each inView as { startTick, endTick, meter }, index (startTick)}
    {@const before = viewport.box(inView[index - 1]?.startTick ?? startTick, startTick)}
    <MapBlock
      change={{ kind: 'meter', atTick: startTick }}
      endTick={endTick ?? undefined}
      roomBefore={before.width > 70}
      value={formatMeter(meter)}
      oncommit={(text) => setMeter(startTick, text)}
    />
  {/each}
</div>

<style>
  div {
    position: relative;
    height: 24px;
  }
</style>
