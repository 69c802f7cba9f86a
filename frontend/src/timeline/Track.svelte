<script lang="ts">
  import { SEPARATOR } from '../commands/command';
  import { tooltip } from '../commands/keys';
  import { edit } from '../engine/client';
  import type { TrackHeader } from '../engine/protocol';
  import { lanesOf, regionsBetween } from '../engine/song';
  import Field from '../ui/Field.svelte';
  import { EllipsisVertical } from '../ui/icons';
  import { reveal } from '../ui/list-keys';
  import { menus } from '../ui/menu.svelte';
  import { contextMenu, laneMenu } from './commands/menus';
  import { addEmpty } from './commands/patterns';
  import * as tracks from './commands/tracks';
  import { draft } from './draft.svelte';
  import { moveTrack } from './gestures/move-track';
  import { rubberBand } from './gestures/rubber-band.svelte';
  import Region from './Region.svelte';
  import { selection } from './selection.svelte';
  import { viewport } from './viewport.svelte';

  let { track, height }: { track: TrackHeader; height: number } = $props();

  const menu = { label: 'Track', entries: [...tracks.forCurrentTrack, SEPARATOR, tracks.add] };

  const isCurrent = $derived(selection.track?.id === track.id);
  const lanes = $derived(lanesOf(draft.song, track.id));
  const inView = $derived(
    [lanes.groove, lanes.fill].flatMap((lane) => regionsBetween(lane, viewport.start, viewport.end)),
  );
  const choose = () => selection.setTrack(track.id);

  function pressHead(down: PointerEvent): void {
    choose();
    if (down.target instanceof Element && !down.target.closest('button, input')) moveTrack(down, track.id);
  }

  function pressLane(down: PointerEvent): void {
    if (!down.shiftKey && !down.ctrlKey) choose();
    rubberBand(down);
  }
</script>

<div
  class="track"
  class:coloured={track.color}
  style:--colour={track.color}
  data-track={track.id}
  style:height="{height}px"
  {@attach isCurrent && reveal}
>
  <div
    class="head"
    class:current={isCurrent}
    role="group"
    aria-label="Track {track.name}"
    onpointerdown={pressHead}
    onfocusin={() => isCurrent || choose()}
    oncontextmenu={(event) => contextMenu(event, menu.label, () => menu.entries)}
  >
    <div class="row name">
      {#if isCurrent && selection.typing === 'track'}
        <Field
          focused
          label="Track name"
          value={track.name}
          oncommit={(name) => edit({ type: 'updateTrack', trackId: track.id, name })}
          ondone={() => (selection.typing = undefined)}
        />
      {:else}
        <span
          class="grow clipped"
          role="presentation"
          title="Drag to reorder; double-click to rename"
          ondblclick={tracks.rename.run}
        >
          {track.name}
        </span>
        <button
          class="icon-button"
          aria-label="Menu of {track.name}"
          aria-haspopup="menu"
          title="Track menu"
          onclick={(event) => menus.toggleUnder(event.currentTarget, menu)}
        >
          <EllipsisVertical size={14} />
        </button>
      {/if}
    </div>
    <div class="row switches">
      <button
        class="button mute"
        aria-label="Mute {track.name}"
        aria-pressed={track.muted}
        title={tooltip(tracks.mute)}
        onclick={() => tracks.toggleMute(track)}
      >
        M
      </button>
      <button
        class="button solo"
        aria-label="Solo {track.name}"
        aria-pressed={track.solo}
        title={tooltip(tracks.solo)}
        onclick={() => tracks.toggleSolo(track)}
      >
        S
      </button>
    </div>
  </div>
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
</div>

<style>
  .track {
    display: flex;
    flex: none;
    border-bottom: 1px solid var(--line);
  }
  /* Grooves take the track's colour; fills keep theirs, to stand out. */
  .coloured {
    --groove: var(--colour);
    --groove-body: color-mix(in srgb, var(--colour) 24%, var(--lane-track));
    --groove-note: color-mix(in srgb, var(--colour) 50%, var(--text));
  }
  .head {
    --control: 22px;
    flex: none;
    width: var(--head-width);
    padding: 4px 4px 0 12px;
    border-right: 1px solid var(--edge);
    background: var(--panel);
    box-shadow: inset 3px 0 color-mix(in srgb, var(--groove) 45%, transparent);
  }
  .current {
    background: color-mix(in srgb, var(--groove) 9%, var(--panel));
    box-shadow: inset 3px 0 var(--groove);
  }
  .name {
    gap: 0;
    font-weight: 600;
  }
  .switches {
    --control: 20px;
    gap: 4px;
    margin-top: 2px;
  }
  .switches button {
    width: 24px;
    padding: 0;
    color: var(--text-soft);
    font-size: 10.5px;
    font-weight: 650;
  }
  .switches .mute[aria-pressed='true'] {
    background-color: var(--danger);
    color: var(--on-accent);
  }
  .switches .solo[aria-pressed='true'] {
    background-color: var(--warning);
    color: var(--on-accent);
  }
  .lane {
    position: relative;
    flex: 1;
    overflow: hidden;
    outline: none;
    background: var(--track-tint);
  }
</style>
