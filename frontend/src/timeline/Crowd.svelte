<!-- A track's regions while they are too many and too narrow to be an element each. -->
<script lang="ts">
  import type { PlacedRegion, RegionKind } from '../engine/protocol';
  import { regionsBetween, type Lanes } from '../engine/song';
  import { contextMenu, regionMenu } from './commands/menus';
  import CrowdLane from './CrowdLane.svelte';
  import { moveRegion } from './gestures/move-region';
  import { REGION_TOP_PX } from './measures';
  import { selection } from './selection.svelte';
  import { viewport } from './viewport.svelte';

  let { lanes, audible, trackHeight }: { lanes: Lanes; audible: boolean; trackHeight: number } = $props();

  const KINDS: RegionKind[] = ['groove', 'fill'];

  function regionAt({ clientX, clientY, currentTarget }: MouseEvent): PlacedRegion | undefined {
    const y = currentTarget instanceof Element ? clientY - currentTarget.getBoundingClientRect().top : 0;
    const [from, to] = [viewport.tickAt(clientX), viewport.tickAt(clientX + 1)];
    const kinds = KINDS.filter((kind) => y >= REGION_TOP_PX[kind]);
    return kinds.flatMap((kind) => regionsBetween(lanes[kind], from, to).slice(0, 1)).at(-1);
  }

  function onpointerdown(down: PointerEvent): void {
    const placed = regionAt(down);
    if (!placed) return;
    down.stopPropagation();
    if (down.button === 0) moveRegion(down, placed);
    else if (!selection.regionIdSet.has(placed.region.id)) selection.setRegions([placed.region.id]);
  }

  function oncontextmenu(event: MouseEvent): void {
    const placed = regionAt(event);
    if (placed) contextMenu(event, 'Region', (tick) => regionMenu(placed.trackId, tick));
  }
</script>

<svg
  class="crowd"
  role="presentation"
  {onpointerdown}
  {oncontextmenu}
  ondblclick={(event) => regionAt(event) && event.stopPropagation()}
>
  {#each KINDS as kind (kind)}
    {@const lane = lanes[kind]}
    <CrowdLane {kind} {lane} {audible} {trackHeight} />
  {/each}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    height: 100%;
    shape-rendering: crispEdges;
  }
</style>
