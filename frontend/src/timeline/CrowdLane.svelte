<!-- One lane of a crowd. It is drawn for a wider stretch and a near zoom, and then moved and scaled into place. -->
<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import type { PlacedRegion, RegionKind } from '../engine/protocol';
  import { regionsBetween } from '../engine/song';
  import { blocksPath, stepAbove } from './blocks';
  import { REGION_TOP_PX } from './measures';
  import { selection } from './selection.svelte';
  import { viewport } from './viewport.svelte';

  interface Props {
    kind: RegionKind;
    lane: readonly PlacedRegion[];
    audible: boolean;
    trackHeight: number;
  }
  let { kind, lane, audible, trackHeight }: Props = $props();

  const STRETCH_PX = 256;

  const ticksPerPx = $derived(stepAbove(viewport.ticksIn(1)));
  const stretch = $derived(STRETCH_PX * ticksPerPx);
  const from = $derived(Math.floor(viewport.start / stretch) * stretch);
  const to = $derived(Math.ceil(viewport.end / stretch) * stretch);
  const drawn = $derived(regionsBetween(lane, from, to).map(({ region }) => region));

  function path(isWanted: (region: PlacedRegion['region']) => boolean): string {
    const [origin, scale, top] = [from, ticksPerPx, REGION_TOP_PX[kind]];
    const xOf = (tick: number) => Math.round((tick - origin) / scale);
    return blocksPath(drawn.filter(isWanted), xOf, top, trackHeight - top - 4);
  }

  const heard = $derived(audible ? path(({ muted }) => !muted) : '');
  const silent = $derived(audible ? path(({ muted }) => muted === true) : path(() => true));
  /** With those that a drag is adding. */
  const selected = $derived.by(() => {
    const [ids, { regions }] = [selection.regionIdSet, engine.song];
    return path(({ id }) => ids.has(id) || !regions.has(id));
  });
</script>

<g transform="translate({viewport.xOf(from)}) scale({ticksPerPx * viewport.pxPerTick} 1)">
  <path d={heard} style:fill="var(--{kind})" />
  <path d={silent} style:fill="var(--silent)" />
  <path d={selected} style:fill="var(--playhead)" />
</g>

<style>
  g {
    pointer-events: none;
  }
</style>
