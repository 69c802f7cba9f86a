<script lang="ts">
  import { SEPARATOR } from '../commands/command';
  import { edit } from '../engine/client';
  import type { TrackHeader } from '../engine/protocol';
  import { lanesOf, regionsBetween } from '../engine/song';
  import { contextMenu, laneMenu } from './commands/menus';
  import { addEmpty } from './commands/patterns';
  import * as tracks from './commands/tracks';
  import { draft } from './draft.svelte';
  import { moveTrack } from './gestures/move-track';
  import { rubberBand } from './gestures/rubber-band.svelte';
  import Region from './Region.svelte';
  import { selection } from './selection.svelte';
  import TrackRow from './TrackRow.svelte';
  import { viewport } from './viewport.svelte';

  let { track, height }: { track: TrackHeader; height: number } = $props();

  const lanes = $derived(lanesOf(draft.song, track.id));
  const inView = $derived(
    [lanes.groove, lanes.fill].flatMap((lane) => regionsBetween(lane, viewport.start, viewport.end)),
  );
  const choose = () => selection.setTrack(track.id);

  function pressLane(down: PointerEvent): void {
    if (!down.shiftKey && !down.ctrlKey) choose();
    rubberBand(down);
  }
</script>

<TrackRow
  data-track={track.id}
  name={track.name}
  colour={track.color}
  muted={track.muted}
  solo={track.solo}
  isCurrent={tracks.current()?.id === track.id}
  entries={[...tracks.forCurrentTrack, SEPARATOR, tracks.add]}
  commands={tracks}
  {height}
  onchoose={choose}
  ongrab={(down) => moveTrack(down, track.id)}
  onrename={(name) => edit({ type: 'updateTrack', trackId: track.id, name })}
  onswitch={(flag) => (flag === 'muted' ? tracks.toggleMute(track) : tracks.toggleSolo(track))}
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
    {#each inView as placed (placed.region.id)}
      <Region {placed} audible={track.audible} trackHeight={height} />
    {/each}
  </div>
</TrackRow>
