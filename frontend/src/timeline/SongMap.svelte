<!-- The whole song, drawn small: its sections, and under them a line for each track. -->
<script lang="ts">
  import type { Region, Section, Tick } from '../engine/protocol';
  import { endOf, lanesOf } from '../engine/song';
  import { draft } from './draft.svelte';
  import { colourOf } from './sections';

  let { extent, width }: { extent: Tick; width: number } = $props();

  const [SECTIONS_PX, TRACKS_PX] = [5, 13];

  const song = $derived(draft.song);
  const rowHeight = $derived(Math.min(5, TRACKS_PX / song.tracks.length));

  function path(spans: readonly (Region | Section)[], top: number, height: number): string {
    const xOf = (tick: Tick) => Math.round((tick / extent) * width);
    const shapes = spans.map((span) => {
      const wide = Math.max(1, xOf(endOf(span)) - xOf(span.startTick) - 1);
      return `M${xOf(span.startTick)} ${top}h${wide}v${height}h-${wide}z`;
    });
    return [...new Set(shapes)].join('');
  }
</script>

<svg aria-hidden="true">
  {#each song.header.sections as section (section.id)}
    <path d={path([section], 0, SECTIONS_PX - 2)} style:fill={colourOf(section)} />
  {/each}
  {#each song.tracks as { id, color }, index (id)}
    {#each ['groove', 'fill'] as const as kind (kind)}
      {@const regions = lanesOf(song, id)[kind].map(({ region }) => region)}
      <path
        d={path(regions, SECTIONS_PX + index * rowHeight, Math.max(1, rowHeight - 1))}
        style:fill={(kind === 'groove' && color) || `var(--${kind})`}
      />
    {/each}
  {/each}
</svg>

<style>
  svg {
    position: absolute;
    top: 4px;
    width: 100%;
    height: 18px;
    opacity: 0.75;
    pointer-events: none;
    shape-rendering: crispEdges;
  }
</style>
