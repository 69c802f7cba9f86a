<!-- The whole song, drawn small: its sections, and under them a line for each track. -->
<script lang="ts">
  import { colourOf as colourOfAudio } from '../audio/clips';
  import type { PlacedRegion, Tick } from '../engine/protocol';
  import { lanesOf } from '../engine/song';
  import { blocksPath, stepAbove, type Span } from './blocks';
  import { draft } from './draft.svelte';
  import { colourOf } from './sections';

  let { extent, width }: { extent: Tick; width: number } = $props();

  const [SECTIONS_PX, TRACKS_PX] = [5, 13];

  const tracks = $derived(draft.song.tracks);
  const audioTracks = $derived(draft.song.audioTracks);
  const sections = $derived(draft.song.header.sections);
  const rowHeight = $derived(Math.min(5, TRACKS_PX / (tracks.length + audioTracks.length)));
  const drawnExtent = $derived(stepAbove(extent));

  function path(spans: readonly Span[], top: number, height: number): string {
    const pxPerTick = width / drawnExtent;
    return blocksPath(spans, (tick) => Math.round(tick * pxPerTick), top, height);
  }

  const row = (spans: readonly Span[], index: number): string =>
    path(spans, SECTIONS_PX + index * rowHeight, Math.max(1, rowHeight - 1));

  const regionsOf = (lane: readonly PlacedRegion[]) => lane.map(({ region }) => region);
</script>

<svg aria-hidden="true">
  <g transform="scale({drawnExtent / extent} 1)">
    {#each sections as section (section.id)}
      <path d={path([section], 0, SECTIONS_PX - 2)} style:fill={colourOf(section)} />
    {/each}
    {#each tracks as { id, color }, index (id)}
      {#each ['groove', 'fill'] as const as kind (kind)}
        {@const lane = lanesOf(draft.song, id)[kind]}
        {@const shape = row(regionsOf(lane), index)}
        <path d={shape} style:fill={(kind === 'groove' && color) || `var(--${kind})`} />
      {/each}
    {/each}
    {#each audioTracks as track, index (track.id)}
      {@const clips = track.clips.flatMap(({ id }) => draft.song.clips.get(id) ?? [])}
      {@const spans = clips.map(({ startTick, endTick }) => ({
        startTick,
        lengthTicks: endTick - startTick,
      }))}
      <path d={row(spans, tracks.length + index)} style:fill={colourOfAudio(track)} />
    {/each}
  </g>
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
