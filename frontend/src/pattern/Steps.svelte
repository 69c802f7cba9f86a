<!-- The rows of steps, with their names, ruler and lane. Only the steps in view are drawn. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { engine } from '../engine/mirror.svelte';
  import { drumName } from '../kit/drums';
  import Chooser from '../ui/Chooser.svelte';
  import { isDragging } from '../ui/drag';
  import { clamp } from '../ui/format';
  import { menus } from '../ui/menu.svelte';
  import AddDrum from './AddDrum.svelte';
  import Cells from './Cells.svelte';
  import { noteMenu } from './commands/notes';
  import { lanes } from './commands/pattern';
  import { editor, isAt } from './editor.svelte';
  import { Geometry, NAMES_PX, ROW_PX } from './geometry';
  import { pressSteps, spotUnder } from './gestures';
  import { describeNote } from './lanes';
  import NoteCell from './NoteCell.svelte';
  import RowName from './RowName.svelte';
  import { stepKey } from './step-keys';
  import StepRuler from './StepRuler.svelte';
  import { placeName, placePlayed, stepAt, stepCount, stepTick } from './steps';
  import ValueLane from './ValueLane.svelte';

  const [RULER_PX, MARGIN_PX, SCROLLBAR_PX] = [20, 200, 12];

  let scroller: HTMLElement;
  let cursorBox: HTMLElement;
  let width = $state(0);
  let height = $state(0);
  let scrolled = $state(0);

  const lanePx = $derived(clamp(Math.round(height * 0.22), 36, 110));
  const length = $derived(editor.form.lengthTicks);
  const room = $derived(width - NAMES_PX - SCROLLBAR_PX);
  const geometry = $derived(new Geometry(length, editor.division, room));
  const from = $derived(clamp(geometry.tickAt(scrolled - MARGIN_PX), 0, length - 1));
  const to = $derived(clamp(geometry.tickAt(scrolled + room + MARGIN_PX), from + 1, length));
  const ticks = $derived.by(() => {
    const [first, end] = [stepAt(from, editor.division), stepCount(Math.floor(to), editor.division)];
    return Array.from({ length: end - first }, (_, index) => stepTick(first + index, editor.division));
  });
  const notes = $derived(editor.drawnNotes.filter((it) => it.offsetTick >= from && it.offsetTick < to));

  const cursorTick = $derived(editor.cursor.offsetTick);
  const cursorRow = $derived(editor.rows.findIndex(({ id }) => id === editor.cursor.instrumentId));
  const cursorDrum = $derived(editor.rows[cursorRow]);
  const atCursor = $derived(editor.form.notes.find((note) => isAt(note, editor.cursor)));

  const playingTick = $derived.by(() => {
    const { playing, countingIn, auditioning, playheadTick } = engine.runtime;
    if (!playing || countingIn || auditioning !== null) return undefined;
    const place = placePlayed(editor.placed?.runs ?? [], editor.variant, playheadTick);
    return place === undefined ? undefined : stepTick(stepAt(place, editor.division), editor.division);
  });

  $effect(() => {
    const [tick, top] = [cursorTick, cursorRow * ROW_PX];
    untrack(() => {
      if (width === 0) return;
      const [left, rowsPx] = [geometry.xOf(tick), scroller.clientHeight - RULER_PX - lanePx];
      scroller.scrollLeft = clamp(scroller.scrollLeft, left + geometry.stepPx - room, left);
      scroller.scrollTop = clamp(scroller.scrollTop, top + ROW_PX - rowsPx, top);
    });
  });

  // The page turns with the playing step, but not under a hand that is editing.
  $effect(() => {
    if (playingTick === undefined || isDragging() || scroller.matches(':hover, :focus-within')) return;
    const left = geometry.xOf(playingTick);
    if (left < scroller.scrollLeft || left >= scroller.scrollLeft + room) scroller.scrollLeft = left;
  });

  const showMenu = (x: number, y: number) => menus.show({ label: 'Note', entries: noteMenu, x, y });

  function oncontextmenu(event: MouseEvent & { currentTarget: HTMLElement }): void {
    const spot = spotUnder({ element: event.currentTarget, geometry }, event);
    if (spot) editor.point(spot, editor.isPicked(spot));
    showMenu(event.x, event.y);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'ContextMenu' && !(event.key === 'F10' && event.shiftKey)) return stepKey(event);
    event.preventDefault();
    const { left, bottom } = cursorBox.getBoundingClientRect();
    showMenu(left, bottom);
  }
</script>

<div
  class="scroller"
  style:--names="{NAMES_PX}px"
  bind:this={scroller}
  bind:offsetWidth={width}
  bind:offsetHeight={height}
  onscroll={() => (scrolled = scroller.scrollLeft)}
>
  <div class="band top" style:height="{RULER_PX}px">
    <div class="side"><AddDrum /></div>
    <StepRuler {geometry} {from} {to} />
  </div>
  <div class="band rows">
    <div class="side">
      {#each editor.rows as drum (drum.id)}<RowName {drum} />{/each}
    </div>
    <div
      class="steps"
      role="grid"
      tabindex="0"
      aria-label="Steps"
      style:width="{geometry.width}px"
      style:height="{editor.rows.length * ROW_PX}px"
      onpointerdown={(down) => pressSteps(down, { element: down.currentTarget, geometry })}
      {oncontextmenu}
      {onkeydown}
    >
      <Cells {geometry} {ticks} />
      {#each notes as note, index (index)}<NoteCell {note} {geometry} />{/each}
      {#if playingTick !== undefined}
        <div
          class="playing-step"
          data-step={stepAt(playingTick, editor.division)}
          style:transform="translateX({geometry.xOf(playingTick)}px)"
          style:width="{geometry.stepPx}px"
        ></div>
      {/if}
      <div
        class="cursor"
        bind:this={cursorBox}
        style:left="{geometry.xOf(cursorTick)}px"
        style:top="{cursorRow * ROW_PX}px"
        style:width="{geometry.widthAt(cursorTick)}px"
        style:height="{ROW_PX}px"
      ></div>
    </div>
  </div>
  <div class="band bottom" style:height="{lanePx}px">
    <div class="side lane-name">
      <Chooser label="Lane" entries={lanes} />
      {#if cursorDrum && lanePx >= 50}<span class="note clipped">{drumName(cursorDrum)}</span>{/if}
    </div>
    <ValueLane {geometry} {notes} />
  </div>
</div>
<p class="spoken" aria-live="polite">
  {cursorDrum && drumName(cursorDrum)}, {placeName(cursorTick, editor.meter)},
  {atCursor ? describeNote(atCursor) : 'empty'}
</p>

<style>
  .scroller {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    overflow: auto;
    isolation: isolate;
  }
  .scroller::-webkit-scrollbar-corner {
    background: var(--panel);
  }
  .band {
    display: flex;
    flex: none;
    width: max-content;
    min-width: 100%;
    background: var(--panel);
  }
  .rows {
    flex-grow: 1;
  }
  .top,
  .bottom {
    position: sticky;
    z-index: 2;
  }
  .top {
    top: 0;
  }
  .bottom {
    bottom: 0;
    border-top: 1px solid var(--line);
  }
  .side {
    position: sticky;
    z-index: 1;
    left: 0;
    flex: none;
    width: var(--names);
    background: var(--panel);
  }
  .lane-name {
    --control: 24px;
    display: flex;
    flex-direction: column;
    justify-content: center;
    gap: 3px;
    padding: 0 8px;
  }
  .lane-name span {
    padding-left: 9px;
  }
  .steps {
    position: relative;
    flex: none;
    outline: none;
    isolation: isolate;
  }
  .cursor,
  .playing-step {
    position: absolute;
    z-index: 2;
    pointer-events: none;
  }
  .steps:focus .cursor {
    border: 1px solid var(--text);
    border-radius: 4px;
  }
  .playing-step {
    top: 0;
    bottom: 0;
    background: color-mix(in srgb, var(--playhead) 20%, transparent);
    will-change: transform;
  }
  .spoken {
    position: absolute;
    clip-path: inset(50%);
  }
</style>
