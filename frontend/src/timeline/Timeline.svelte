<script lang="ts">
  import { untrack } from 'svelte';
  import AudioTrack from '../audio/AudioTrack.svelte';
  import { addAudio } from '../audio/file-commands';
  import { LANE_PX } from '../automation/drags';
  import Lanes from '../automation/Lanes.svelte';
  import { lanes } from '../automation/lanes.svelte';
  import CommandButton from '../commands/CommandButton.svelte';
  import { engine } from '../engine/mirror.svelte';
  import { hand } from '../library/hand.svelte';
  import { clamp } from '../ui/format';
  import BarsDialog from './BarsDialog.svelte';
  import { barMenu, barsDialog } from './commands/bars.svelte';
  import { selectAll } from './commands/keyboard';
  import { contextMenu } from './commands/menus';
  import { add } from './commands/tracks';
  import { showOpening } from './commands/view';
  import { draft } from './draft.svelte';
  import { band, rubberBand } from './gestures/rubber-band.svelte';
  import { turnWheel } from './gestures/wheel';
  import GridLines from './GridLines.svelte';
  import Inspector from './Inspector.svelte';
  import MeterLane from './MeterLane.svelte';
  import Overview from './Overview.svelte';
  import Playhead from './Playhead.svelte';
  import Ruler from './Ruler.svelte';
  import SectionLane from './SectionLane.svelte';
  import { selection } from './selection.svelte';
  import TempoLane from './TempoLane.svelte';
  import Toolbar from './Toolbar.svelte';
  import Track from './Track.svelte';
  import { viewport } from './viewport.svelte';

  const SPARE_PX = 42;

  let tracks: HTMLElement;
  let room = $state(400);
  let scrolledBy = $state(0);

  const laneCount = $derived(lanes.shown.value ? engine.song.automation.length : 0);
  const trackCount = $derived(engine.song.tracks.length + engine.song.audioTracks.length);
  /** A few tracks are drawn tall. A strip is left for a track to be dropped on. */
  const trackHeight = $derived(
    clamp(Math.floor((room - SPARE_PX - laneCount * (LANE_PX + 1)) / Math.max(1.5, trackCount)), 56, 148),
  );
  /** Rows that are more than one out of view draw nothing. */
  const firstDrawn = $derived(Math.floor(scrolledBy / trackHeight) - 1);
  const lastDrawn = $derived(Math.floor((scrolledBy + room) / trackHeight) + 1);
  const loop = $derived(draft.song.header.loop);
  const loopBox = $derived(viewport.box(loop.startTick, loop.endTick));

  function pressRest(down: PointerEvent): void {
    if (!down.shiftKey && !down.ctrlKey) selection.set();
    rubberBand(down);
  }

  /** The selected lane or audio track stays in view when the mixer takes room from the timeline. */
  $effect(() => {
    void [room, trackHeight];
    tracks
      .querySelector('[data-lane].selected, [data-audio-track]:has(.current)')
      ?.scrollIntoView({ block: 'nearest' });
  });

  $effect(() => {
    viewport.tracks = tracks;
    void engine.songsOpened;
    untrack(() => {
      viewport.width = viewport.element?.clientWidth ?? viewport.width;
      selection.setTrack(undefined);
      showOpening();
    });
  });
</script>

<section class="timeline" aria-label="Timeline" tabindex="-1">
  <Toolbar />
  <div class="body" onwheel={(event) => turnWheel(event, tracks)}>
    <div class="layer" bind:this={viewport.element} bind:clientWidth={viewport.width}><GridLines /></div>
    <div class="maps">
      <span class="caption">Bar</span>
      <div><Ruler /></div>
      <span class="caption">Sections</span>
      <div><SectionLane /></div>
      <span class="caption">Meter</span>
      <div><MeterLane /></div>
      <span class="caption">Tempo</span>
      <div><TempoLane /></div>
    </div>
    <div
      id="tracks"
      bind:this={tracks}
      bind:clientHeight={room}
      onscroll={() => (scrolledBy = tracks.scrollTop)}
    >
      {#each draft.song.tracks as track, row (track.id)}<Track
          {track}
          height={trackHeight}
          isDrawn={row >= firstDrawn && row <= lastDrawn}
        />{/each}
      {#each draft.song.audioTracks as track (track.id)}<AudioTrack {track} height={trackHeight} />{/each}
      {#if laneCount > 0}<Lanes />{/if}
      <div class="rest">
        <div class="add"><CommandButton command={add} text="Add track" size={13} /></div>
        <div
          class="grow"
          role="presentation"
          onpointerdown={pressRest}
          oncontextmenu={(event) =>
            contextMenu(event, 'Timeline', (tick) => [add, addAudio, selectAll, ...barMenu(tick)])}
        >
          {#if hand.holding?.item.kind === 'pattern' && draft.song.tracks.length === engine.song.tracks.length}<p
              class="note new-track"
            >
              Drop here for a new track
            </p>{/if}
        </div>
      </div>
    </div>
    <div class="layer">
      {#if loop.enabled}<div
          class="loop"
          style:left="{loopBox.left}px"
          style:width="{loopBox.width}px"
        ></div>{/if}
      {#if draft.song.uses.size === 0 && (draft.song.tracks.length > 0 || trackCount === 0)}
        <p class="hint" style:height="{trackHeight - 12}px">
          {#if draft.song.header.sections.length > 0}
            <strong>Drop a groove from the library on a section’s name</strong>
            <span>It fills the section. A fill dropped there ends it.</span>
          {:else}
            <strong>Drag a groove here from the library</strong>
            <span>Or lay out the song first: click Intro, Verse and Chorus above.</span>
          {/if}
        </p>
      {/if}
      {#if band.drawn}
        {@const { from, to, top, bottom } = band.drawn}
        {@const { left, width } = viewport.box(from, to)}
        <div
          class="band"
          style:left="{left}px"
          style:width="{width}px"
          style:top="{top}px"
          style:height="{bottom - top}px"
        ></div>
      {/if}
      <Playhead />
    </div>
  </div>
  <div class="maps whole">
    <span class="caption">Song</span>
    <Overview />
  </div>
  <Inspector />
</section>
{#if barsDialog.open}<BarsDialog request={barsDialog.open} />{/if}

<style>
  .timeline {
    --head-width: 112px;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    outline: none;
    background: var(--panel);
  }
  .body {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    background: var(--lane);
  }
  .layer {
    position: absolute;
    inset: 0 0 0 var(--head-width);
    overflow: hidden;
    pointer-events: none;
  }
  .maps {
    position: relative;
    display: grid;
    grid-template-columns: var(--head-width) minmax(0, 1fr);
  }
  .maps > * {
    overflow: hidden;
    border-bottom: 1px solid var(--line);
  }
  .maps .caption {
    display: flex;
    align-items: center;
    padding-left: 12px;
    border-right: 1px solid var(--edge);
    background: var(--panel);
  }
  .whole {
    flex: none;
    border-top: 1px solid var(--line);
  }
  .whole .caption {
    border-bottom: 0;
  }
  #tracks {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    overflow: hidden auto;
  }
  .rest {
    display: flex;
    flex: 1 0 40px;
  }
  .add {
    width: var(--head-width);
    padding: 6px 4px;
    border-right: 1px solid var(--edge);
    background: var(--panel);
    color: var(--text-faint);
  }
  .add :global(button) {
    padding: 0 7px;
    background-color: transparent;
  }
  .new-track {
    margin: 4px 12px;
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius);
    line-height: 28px;
    text-align: center;
  }
  .loop {
    position: absolute;
    top: 12px;
    bottom: 0;
    border: solid color-mix(in srgb, var(--loop) 55%, transparent);
    border-width: 0 1px;
    background: color-mix(in srgb, var(--loop) 5%, transparent);
  }
  .band {
    position: absolute;
    border: 1px solid var(--accent);
    border-radius: 2px;
    background: var(--accent-soft);
  }
  .hint {
    position: absolute;
    inset: 126px 12px auto;
    display: grid;
    place-content: center;
    gap: 3px;
    border: 1.5px dashed var(--line-strong);
    border-radius: var(--radius-l);
    background: var(--lane-track);
    color: var(--text-faint);
    text-align: center;
  }
  .hint strong {
    color: var(--text-soft);
    font-size: var(--text-l);
    font-weight: 550;
  }
</style>
