<script lang="ts">
  import type { Edge, PlacedRegion } from '../engine/protocol';
  import { endOf } from '../engine/song';
  import { editPattern } from '../pattern/commands/panel';
  import { Link } from '../ui/icons';
  import { lengthName, placeName } from './bars';
  import { contextMenu, regionMenu } from './commands/menus';
  import { draft } from './draft.svelte';
  import { moveRegion } from './gestures/move-region';
  import { resizeRegion } from './gestures/resize-region';
  import { REGION_TOP_PX, TITLE_PX } from './measures';
  import RegionNotes from './RegionNotes.svelte';
  import { selection } from './selection.svelte';
  import './tile.css';
  import { viewport } from './viewport.svelte';

  let { placed, audible, trackHeight }: { placed: PlacedRegion; audible: boolean; trackHeight: number } =
    $props();

  const SPEEDS = { half: '½×', double: '2×', normal: '' };
  const EDGES: Edge[] = ['start', 'end'];

  const region = $derived(placed.region);
  const pattern = $derived(draft.song.patterns.get(region.patternId));
  const { meters } = $derived(draft);
  const { left, width } = $derived(viewport.box(region.startTick, endOf(region)));
  const top = $derived(REGION_TOP_PX[region.type]);
  const height = $derived(trackHeight - top - 4);
  const selected = $derived(draft.isAdding(placed) || selection.has({ kind: 'region', id: region.id }));
  const uses = $derived(draft.usesOf(region.patternId));
  const speed = $derived(region.speed ?? 'normal');
  const length = $derived(lengthName(meters, region.startTick, endOf(region)));
  const label = $derived(
    `${pattern?.name}, ${region.type}, ${placeName(meters, region.startTick)}, ${length}`,
  );

  const remarks = $derived([
    ...(speed === 'normal' ? [] : [`Plays in ${speed} time`]),
    ...(uses > 1 ? [`Linked: ${uses} regions play this pattern`] : []),
  ]);

  const tip = $derived([label, ...remarks].join('\n'));

  function onpointerdown(down: PointerEvent, edge?: Edge): void {
    down.stopPropagation();
    if (down.button === 0 && !edge) return moveRegion(down, placed);
    // A right click on one of several is for them all.
    if (selected && down.button !== 0) selection.include(region.id);
    else selection.setRegions([region.id]);
    if (edge) resizeRegion(down, region, edge);
  }
</script>

<div
  class="tile region {region.type}"
  class:kin={!selected && selection.region?.region.patternId === region.patternId}
  class:silent={region.muted || !audible}
  role="option"
  tabindex="-1"
  aria-selected={selected}
  aria-label={label}
  title={tip}
  style:left="{left}px"
  style:width="{Math.max(2, width - 1)}px"
  style:top="{top}px"
  style:height="{height}px"
  {onpointerdown}
  ondblclick={(event) => (event.stopPropagation(), editPattern.run())}
  oncontextmenu={(event) => contextMenu(event, 'Region', (tick) => regionMenu(placed.trackId, tick))}
>
  <div class="title" style:padding-left="{5 + Math.max(0, -left)}px">
    {#if width > 30}
      <span class="name">
        {#if SPEEDS[speed]}<span class="speed">{SPEEDS[speed]}</span>{/if}
        {#if uses > 1 && width > 40}<span class="link"><Link size={10} strokeWidth={2.6} /></span>{/if}
        {pattern?.name}
      </span>
      <span class="length">{length}</span>
    {/if}
  </div>
  {#if width > 8}
    {#if pattern}<RegionNotes {placed} {pattern} {left} height={Math.max(0, height - TITLE_PX - 6)} />{/if}
    {#each EDGES as edge (edge)}
      <div class="edge {edge}" role="presentation" onpointerdown={(down) => onpointerdown(down, edge)}></div>
    {/each}
  {/if}
</div>

<style>
  /* Linked with the selected region. */
  .kin::after {
    position: absolute;
    inset: 0;
    border: 1px dashed var(--note);
    border-radius: inherit;
    content: '';
    opacity: 0.6;
    pointer-events: none;
  }
  .title {
    margin-bottom: 3px;
    padding-right: 2px;
  }
  .name {
    display: flex;
    align-items: center;
    gap: 3px;
  }
  .link {
    display: flex;
    opacity: 0.65;
  }
  .speed {
    padding: 0 3px;
    border-radius: 3px;
    background: var(--on-region);
    color: var(--head);
    font-size: 10px;
    line-height: 13px;
  }
</style>
