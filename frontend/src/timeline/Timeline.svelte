<script lang="ts">
  import { untrack } from 'svelte';
  import CommandButton from '../commands/CommandButton.svelte';
  import { engine } from '../engine/mirror.svelte';
  import { hand } from '../library/hand.svelte';
  import { clamp } from '../ui/format';
  import { add } from './commands/tracks';
  import { showOpening } from './commands/view';
  import { draft } from './draft.svelte';
  import { turnWheel } from './gestures/wheel';
  import GridLines from './GridLines.svelte';
  import Inspector from './Inspector.svelte';
  import MeterLane from './MeterLane.svelte';
  import Playhead from './Playhead.svelte';
  import Ruler from './Ruler.svelte';
  import Scrollbar from './Scrollbar.svelte';
  import { selection } from './selection.svelte';
  import TempoLane from './TempoLane.svelte';
  import Toolbar from './Toolbar.svelte';
  import Track from './Track.svelte';
  import { viewport } from './viewport.svelte';

  let tracks: HTMLElement;
  let room = $state(400);

  /** A few tracks are drawn tall. One place is left for a track to be dropped on. */
  const trackHeight = $derived(clamp(Math.floor(room / (engine.song.tracks.length + 1)), 76, 148));
  const loop = $derived(draft.song.header.loop);
  const loopBox = $derived(viewport.box(loop.startTick, loop.endTick));

  $effect(() => {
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
      <span class="caption">Meter</span>
      <div><MeterLane /></div>
      <span class="caption">Tempo</span>
      <div><TempoLane /></div>
    </div>
    <div id="tracks" bind:this={tracks} bind:clientHeight={room}>
      {#each draft.song.tracks as track (track.id)}<Track {track} height={trackHeight} />{/each}
      <div class="rest">
        <div class="add"><CommandButton command={add} text="Add track" size={13} /></div>
        <div class="grow" role="presentation" onpointerdown={() => selection.set()}>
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
      {#if draft.song.regions.size === 0}
        <p class="hint" style:height="{trackHeight - 20}px">
          <strong>Drag a groove here from the library</strong>
          <span>Pull its edge to stretch it, drop a fill on top, and press Space.</span>
        </p>
      {/if}
      <Playhead />
    </div>
  </div>
  <Scrollbar />
  <Inspector />
</section>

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
  #tracks {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    overflow: hidden auto;
  }
  .rest {
    display: flex;
    flex: 1 0 64px;
  }
  .add {
    width: var(--head-width);
    padding: 8px 4px;
    border-right: 1px solid var(--edge);
    background: var(--panel);
    color: var(--text-faint);
  }
  .add :global(button) {
    padding: 0 7px;
    background-color: transparent;
  }
  .new-track {
    margin: 8px 12px;
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius);
    line-height: 44px;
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
  .hint {
    position: absolute;
    inset: 113px 12px auto;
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
