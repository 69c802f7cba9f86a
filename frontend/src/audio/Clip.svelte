<script lang="ts">
  import type { Edge } from '../engine/protocol';
  import type { PlacedClip } from '../engine/song';
  import { formatGain } from '../mixer/gain';
  import { placeName } from '../timeline/bars';
  import { contextMenu } from '../timeline/commands/menus';
  import { draft } from '../timeline/draft.svelte';
  import { TITLE_PX } from '../timeline/measures';
  import { selection } from '../timeline/selection.svelte';
  import '../timeline/tile.css';
  import { viewport } from '../timeline/viewport.svelte';
  import { clamp, formatTime } from '../ui/format';
  import { changeAudio, clipName, stateOf } from './clips';
  import ClipState from './ClipState.svelte';
  import ClipWave from './ClipWave.svelte';
  import { clipMenu } from './commands';
  import { dragGain, fadeClip, moveClip, trimClip } from './drags';
  import { fadeCurve, type Marks } from './shapes';

  let { placed, audible, trackHeight }: { placed: PlacedClip; audible: boolean; trackHeight: number } =
    $props();

  const HANDLE_PX = 14;

  const clip = $derived(placed.clip);
  const file = $derived(stateOf(clip));
  const box = $derived(viewport.box(placed.startTick, placed.endTick));
  const height = $derived(trackHeight - 7 - TITLE_PX);
  const inset = $derived(Math.max(0, -box.left));
  const xOf = (tick: number) => viewport.xOf(tick) - box.left;
  const marks: Marks = $derived([
    xOf(placed.startTick),
    xOf(placed.fadedInTick),
    xOf(placed.fadingOutTick),
    xOf(placed.endTick),
  ]);
  const ends: { edge: Edge; outer: number; inner: number }[] = $derived([
    { edge: 'start', outer: marks[0], inner: marks[1] },
    { edge: 'end', outer: marks[3], inner: marks[2] },
  ]);
  const length = $derived(formatTime(clip.lengthSeconds));
  const label = $derived(
    `${clipName(clip)}, audio, ${placeName(draft.song.meters, placed.startTick)}, ${length}`,
  );

  const select = () => selection.set({ kind: 'clip', id: clip.id });

  const pressing = (drag: (down: PointerEvent) => void) => (down: PointerEvent) => {
    down.stopPropagation();
    drag(down);
  };

  function resetGain(event: MouseEvent): void {
    event.stopPropagation();
    void changeAudio({ type: 'updateClip', clipId: clip.id, gain: 1 });
  }
</script>

<div
  class="tile clip"
  class:silent={clip.muted || !audible || (file && file.type !== 'ready' && file.type !== 'loading')}
  role="option"
  tabindex="-1"
  data-clip={clip.id}
  aria-selected={selection.has({ kind: 'clip', id: clip.id })}
  aria-label={label}
  aria-busy={file?.type === 'loading'}
  title={[label, clip.path].join('\n')}
  style:left="{box.left}px"
  style:width="{Math.max(2, box.width - 1)}px"
  style:height="{height + TITLE_PX}px"
  onpointerdowncapture={select}
  onpointerdown={pressing((down) => moveClip(down, placed))}
  ondblclick={(event) => event.stopPropagation()}
  oncontextmenu={(event) => contextMenu(event, 'Clip', clipMenu)}
>
  <div class="title" style:padding-left="{8 + inset}px">
    {#if box.width > 30}
      <span class="name">{clipName(clip)}</span>
      <span class="length">{length}</span>
      <span
        class="gain"
        class:unity={(clip.gain ?? 1) === 1}
        role="presentation"
        title="Clip gain. Drag up or down; double-click to reset"
        onpointerdown={pressing((down) => dragGain(down, placed))}
        ondblclick={resetGain}
      >
        {formatGain(clip.gain ?? 1)}
      </span>
    {/if}
  </div>
  <svg aria-hidden="true" width={box.width} {height}>
    {#if file?.type === 'ready'}<ClipWave {placed} version={file.version} {box} {height} {marks} />{/if}
    {#each ends.filter(({ outer, inner }) => outer !== inner) as { edge, outer, inner } (edge)}
      {@const curve = fadeCurve(outer, inner, height)}
      <path class="shade" d="{curve}H{outer}z" />
      <path class="curve" d={curve} />
    {/each}
  </svg>
  {#if file && file.type !== 'ready'}
    <div class="row notice" style:left="{14 + inset}px"><ClipState {clip} state={file} /></div>
  {/if}
  {#each box.width > 8 ? ends : [] as { edge, inner } (edge)}
    <div
      class="edge {edge}"
      role="presentation"
      onpointerdown={pressing((down) => trimClip(down, placed, edge))}
    ></div>
    {#if box.width > 3 * HANDLE_PX && inner >= 0 && inner <= box.width}
      <div
        class="fade {edge}"
        role="presentation"
        title="Drag to fade {edge === 'start' ? 'in' : 'out'}"
        style:left="{clamp(inner - HANDLE_PX / 2, 0, box.width - HANDLE_PX - 1)}px"
        onpointerdown={pressing((down) => fadeClip(down, placed, edge))}
      ></div>
    {/if}
  {/each}
</div>

<style>
  .clip {
    top: 3px;
  }
  .title {
    padding-right: 8px;
  }
  .name {
    text-overflow: ellipsis;
  }
  .unity {
    opacity: 0.7;
  }
  .gain {
    padding: 0 4px;
    cursor: ns-resize;
  }
  .gain:hover {
    background: color-mix(in srgb, var(--on-region) 14%, transparent);
    opacity: 1;
  }
  svg {
    display: block;
    pointer-events: none;
  }
  .shade {
    fill: var(--lane);
    opacity: 0.55;
  }
  .curve {
    fill: none;
    stroke: var(--note);
  }
  .notice {
    position: absolute;
    top: 18px;
    bottom: 0;
  }
  .fade {
    position: absolute;
    top: 17px;
    width: 14px;
    height: 12px;
    padding: 2px 3px;
    background: var(--playhead) content-box;
    opacity: 0;
    cursor: col-resize;
  }
  :is(.clip:hover, [aria-selected='true']) .fade {
    opacity: 0.9;
  }
</style>
