<script lang="ts">
  import { SEPARATOR } from '../commands/command';
  import { edit } from '../engine/client';
  import type { TrackHeader } from '../engine/protocol';
  import { lanesOf, regionsBetween } from '../engine/song';
  import Field from '../ui/Field.svelte';
  import { EllipsisVertical } from '../ui/icons';
  import { reveal } from '../ui/list-keys';
  import { menus } from '../ui/menu.svelte';
  import * as tracks from './commands/tracks';
  import { draft } from './draft.svelte';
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
</script>

<div class="track" data-track={track.id} style:height="{height}px" {@attach isCurrent && reveal}>
  <div
    class="head"
    class:current={isCurrent}
    role="group"
    aria-label="Track {track.name}"
    onpointerdown={choose}
    onfocusin={() => isCurrent || choose()}
    oncontextmenu={({ clientX: x, clientY: y }) => menus.show({ ...menu, x, y })}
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
          title="Double-click to rename"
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
        title="Mute (Shift+M)"
        onclick={() => tracks.toggleMute(track)}
      >
        M
      </button>
      <button
        class="button solo"
        aria-label="Solo {track.name}"
        aria-pressed={track.solo}
        title="Solo (Shift+S)"
        onclick={() => tracks.toggleSolo(track)}
      >
        S
      </button>
    </div>
  </div>
  <div class="lane" role="listbox" tabindex="-1" aria-label="Regions of {track.name}" onpointerdown={choose}>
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
  .head {
    --control: 22px;
    flex: none;
    width: var(--head-width);
    padding: 6px 4px 0 12px;
    border-right: 1px solid var(--edge);
    background: var(--panel);
  }
  .current {
    background: var(--chrome);
    box-shadow: inset 3px 0 var(--accent);
  }
  .name {
    gap: 0;
    font-weight: 600;
  }
  .switches {
    --control: 20px;
    gap: 4px;
    margin-top: 5px;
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
