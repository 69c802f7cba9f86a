<!-- A track of either kind: its head, and beside that the element of class `lane` that it is given. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { SEPARATOR, type MenuEntry } from '../commands/command';
  import { tooltip } from '../commands/keys';
  import Field from '../ui/Field.svelte';
  import { EllipsisVertical } from '../ui/icons';
  import { reveal } from '../ui/list-keys';
  import { menus } from '../ui/menu.svelte';
  import { contextMenu } from './commands/menus';
  import * as tracks from './commands/tracks';
  import { selection } from './selection.svelte';

  interface Props {
    track: tracks.TrackHandle;
    isCurrent: boolean;
    height: number;
    /** What its menu has after the commands of every track. */
    more: MenuEntry[];
    onchoose: () => void;
    /** A press that may become a drag to another place. */
    ongrab: (down: PointerEvent) => void;
    /** After mute and solo. */
    switches?: Snippet;
    children: Snippet;
    [data: `data-${string}`]: string;
  }
  let { track, isCurrent, height, more, onchoose, ongrab, switches, children, ...data }: Props = $props();

  const { name, colour, muted, solo } = $derived(track);
  const entries = $derived([...tracks.forCurrentTrack, SEPARATOR, ...more]);

  function pressHead(down: PointerEvent): void {
    onchoose();
    if (down.target instanceof Element && !down.target.closest('button, input')) ongrab(down);
  }
</script>

<div
  class="track"
  class:coloured={colour}
  style:--colour={colour}
  style:height="{height}px"
  {...data}
  {@attach isCurrent && reveal}
>
  <div
    class="head"
    class:current={isCurrent}
    role="group"
    aria-label="Track {name}"
    onpointerdown={pressHead}
    onfocusin={() => isCurrent || onchoose()}
    oncontextmenu={(event) => contextMenu(event, 'Track', () => entries)}
  >
    <div class="row name">
      {#if isCurrent && selection.typing === 'track'}
        <Field
          focused
          label="Track name"
          value={name}
          oncommit={(name) => track.update({ name })}
          ondone={() => (selection.typing = undefined)}
        />
      {:else}
        <span
          class="grow clipped"
          role="presentation"
          title="Drag to reorder; double-click to rename"
          ondblclick={tracks.rename.run}
        >
          {name}
        </span>
        <button
          class="icon-button"
          aria-label="Menu of {name}"
          aria-haspopup="menu"
          title="Track menu"
          onclick={(event) => menus.toggleUnder(event.currentTarget, { label: 'Track', entries })}
        >
          <EllipsisVertical size={14} />
        </button>
      {/if}
    </div>
    <div class="row switches">
      <button
        class="button mute"
        aria-label="Mute {name}"
        aria-pressed={muted}
        title={tooltip(tracks.mute)}
        onclick={() => track.toggle('muted')}
      >
        M
      </button>
      <button
        class="button solo"
        aria-label="Solo {name}"
        aria-pressed={solo}
        title={tooltip(tracks.solo)}
        onclick={() => track.toggle('solo')}
      >
        S
      </button>
      {@render switches?.()}
    </div>
  </div>
  {@render children()}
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
  .switches :global(button) {
    width: 24px;
    padding: 0;
    font-size: 10.5px;
    font-weight: 650;
  }
  .switches :global([aria-pressed='false']) {
    color: var(--text-soft);
  }
  .switches .mute[aria-pressed='true'] {
    background-color: var(--danger);
    color: var(--on-accent);
  }
  .switches .solo[aria-pressed='true'] {
    background-color: var(--warning);
    color: var(--on-accent);
  }
  .track > :global(.lane) {
    position: relative;
    flex: 1;
    overflow: hidden;
    outline: none;
    background: var(--track-tint);
  }
</style>
