<!-- The whole song, drawn small: its sections, and under them a line for each track. -->
<script lang="ts">
  import { colourOf as colourOfAudio } from '../audio/clips';
  import type { Tick } from '../engine/protocol';
  import { lanesOf } from '../engine/song';
  import { draft } from './draft.svelte';
  import { colourOf } from './sections';

  let { extent, width }: { extent: Tick; width: number } = $props();

  const [SECTIONS_PX, TRACKS_PX] = [5, 13];

  const song = $derived(draft.song);
  const rowHeight = $derived(Math.min(5, TRACKS_PX / (song.tracks.length + song.audioTracks.length)));

  function path(
    spans: readonly { startTick: Tick; lengthTicks: Tick }[],
    top: number,
    height: number,
  ): string {
    const xOf = (tick: Tick) => Math.round((tick / extent) * width);
    const shapes = spans.map((span) => {
      const wide = Math.max(1, xOf(span.startTick + span.lengthTicks) - xOf(span.startTick) - 1);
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
  {#each song.audioTracks as track, index (track.id)}
    {@const clips = track.clips.flatMap(({ id }) => song.clips.get(id) ?? [])}
    {@const spans = clips.map(({ startTick, endTick }) => ({ startTick, lengthTicks: endTick - startTick }))}
    <path
      d={path(spans, SECTIONS_PX + (song.tracks.length + index) * rowHeight, Math.max(1, rowHeight - 1))}
      style:fill={colourOfAudio(track)}
    />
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
