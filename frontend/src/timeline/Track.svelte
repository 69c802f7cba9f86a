<script lang="ts">
  import type { PlacedRegion, TrackHeader } from '../engine/protocol';
  import { lanesOf, regionsBetween } from '../engine/song';
  import { contextMenu, laneMenu } from './commands/menus';
  import { addEmpty } from './commands/patterns';
  import * as tracks from './commands/tracks';
  import Crowd from './Crowd.svelte';
  import { draft } from './draft.svelte';
  import { moveTrack } from './gestures/move-track';
  import { rubberBand } from './gestures/rubber-band.svelte';
  import Region from './Region.svelte';
  import { selection } from './selection.svelte';
  import TrackRow from './TrackRow.svelte';
  import { viewport } from './viewport.svelte';

  let { track, height, isDrawn }: { track: TrackHeader; height: number; isDrawn: boolean } = $props();

  /** More regions than fit at this width each are drawn as a crowd. */
  const NARROWEST_PX = 14;

  const lanes = $derived(lanesOf(draft.song, track.id));
  const visible = (lane: readonly PlacedRegion[]) =>
    isDrawn ? regionsBetween(lane, viewport.start, viewport.end) : [];
  const inView = $derived({ groove: visible(lanes.groove), fill: visible(lanes.fill) });
  const isCrowded = $derived((inView.groove.length + inView.fill.length) * NARROWEST_PX > viewport.width);
  const audible = $derived(track.audible);
  const choose = () => selection.setTrack(track.id);

  function pressLane(down: PointerEvent): void {
    if (!down.shiftKey && !down.ctrlKey) choose();
    rubberBand(down);
  }
</script>

<TrackRow
  data-track={track.id}
  track={tracks.drumHandle(track)}
  isCurrent={!selection.audioTrack && selection.track?.id === track.id}
  more={[tracks.add]}
  {height}
  onchoose={choose}
  ongrab={(down) => moveTrack(down, track.id)}
>
  <div
    class="lane"
    role="listbox"
    tabindex="-1"
    aria-label="Regions of {track.name}"
    onpointerdown={pressLane}
    ondblclick={({ clientX }) => addEmpty(track.id, 'groove', viewport.tickAt(clientX))}
    oncontextmenu={(event) => contextMenu(event, 'Track lane', (tick) => laneMenu(track.id, tick))}
  >
    {#if isCrowded}
      <Crowd {lanes} {audible} trackHeight={height} />
    {:else}
      {#each [...inView.groove, ...inView.fill] as placed (placed.region.id)}
        <Region {placed} {audible} trackHeight={height} />
      {/each}
    {/if}
  </div>
</TrackRow>
