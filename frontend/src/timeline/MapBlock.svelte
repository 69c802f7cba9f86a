<!-- A meter or tempo, from its change to the next. -->
<script lang="ts">
  import { SEPARATOR } from '../commands/command';
  import type { Tick } from '../engine/protocol';
  import Field from '../ui/Field.svelte';
  import { capitalised } from '../ui/format';
  import { placeName } from './bars';
  import { barMenu, changeTempoAt, oneBarOnly } from './commands/bars.svelte';
  import * as edits from './commands/edits';
  import { contextMenu } from './commands/menus';
  import { draft } from './draft.svelte';
  import { moveChange } from './gestures/move-change';
  import { stretchChange } from './gestures/stretch-change';
  import { selection, type Change } from './selection.svelte';
  import { viewport } from './viewport.svelte';

  interface Props {
    change: Change;
    /** `undefined` for the last. */
    endTick: Tick | undefined;
    value: string;
    text?: string;
    /** The block before has room for this one's text, should this be too narrow for it. */
    roomBefore?: boolean;
    oncommit: (text: string) => unknown;
  }
  let { change, endTick, value, text = value, roomBefore, oncommit }: Props = $props();

  /** The last block has no end, so its handle stands just after its text. */
  const OPEN_HANDLE_PX = 44;

  const box = $derived(viewport.box(change.atTick, endTick ?? Infinity));
  const isNarrow = $derived(box.width < 28);
  const selected = $derived(selection.has(change));
  const label = $derived(
    `${capitalised(change.kind)} ${text}, ${placeName(draft.song.meters, change.atTick)}`,
  );
  const openEnd = $derived(change.atTick + Math.round(viewport.ticksIn(OPEN_HANDLE_PX)));

  function oncontextmenu(event: MouseEvent): void {
    contextMenu(event, capitalised(change.kind), (tick) =>
      change.kind === 'tempo'
        ? [changeTempoAt(tick), SEPARATOR, edits.change, edits.ramp, edits.remove]
        : [edits.change, oneBarOnly, edits.remove, ...barMenu(tick)],
    );
  }

  function stretch(down: PointerEvent): void {
    selection.set(change);
    stretchChange(down, change, endTick ?? openEnd);
  }
</script>

<div class="block {change.kind}" class:selected style:left="{box.left}px" style:width="{box.width - 1}px">
  <button
    aria-label={label}
    aria-pressed={selected}
    title="{label}. Drag to move; double-click to type"
    style:padding-left="{(isNarrow ? 3 : 6) + Math.max(0, -box.left)}px"
    onkeyup={({ key }) => key === 'Tab' && selection.set(change)}
    onpointerdown={(down) => (selection.set(change), moveChange(down, change))}
    onclick={(event) => event.detail !== 1 && (selection.set(change), edits.change.run())}
    {oncontextmenu}
  >
    {text}
  </button>
  {#if roomBefore && box.width < 20}<span class="beside" aria-hidden="true">{text}</span>{/if}
  {#if endTick !== undefined}
    <div class="handle" role="presentation" onpointerdown={stretch}></div>
  {:else if change.atTick > 0}
    <div
      class="handle open"
      role="presentation"
      title="Drag to where it should end"
      style:left="{viewport.xOf(openEnd) - box.left}px"
      onpointerdown={stretch}
    ></div>
  {/if}
  {#if selected && selection.typing === 'change'}
    <div class="typing" style:left="{Math.max(0, -box.left)}px">
      <Field
        focused
        label="New {change.kind}"
        {value}
        {oncommit}
        ondone={() => (selection.typing = undefined)}
      />
    </div>
  {/if}
</div>

<style>
  .block {
    --tone: var(--meter);
    position: absolute;
    top: 2px;
    bottom: 2px;
    border-radius: 3px;
    background: color-mix(in srgb, var(--tone) 13%, transparent);
    box-shadow: inset 2px 0 var(--tone);
  }
  .tempo {
    --tone: var(--tempo);
  }
  .selected {
    background: color-mix(in srgb, var(--tone) 26%, transparent);
    box-shadow:
      inset 2px 0 var(--tone),
      inset 0 0 0 1px var(--tone);
  }
  button {
    display: flex;
    align-items: flex-start;
    width: 100%;
    height: 100%;
    overflow: hidden;
    outline: none;
    color: var(--tone);
    font-size: var(--text-s);
    font-weight: 620;
    line-height: 20px;
    white-space: nowrap;
  }
  .beside {
    position: absolute;
    top: 0;
    right: calc(100% + 3px);
    color: var(--tone);
    font-size: var(--text-s);
    font-weight: 620;
    line-height: 20px;
    pointer-events: none;
  }
  .handle {
    position: absolute;
    top: 0;
    right: 0;
    bottom: 0;
    width: min(8px, 30%);
    cursor: ew-resize;
  }
  .handle:hover {
    background: color-mix(in srgb, var(--tone) 45%, transparent);
  }
  .open::before {
    position: absolute;
    top: 6px;
    left: 2px;
    width: 2px;
    height: 8px;
    border: solid var(--tone);
    border-width: 0 1px;
    content: '';
    opacity: 0.6;
  }
  .typing {
    --field-height: 20px;
    position: absolute;
    z-index: 2;
    top: 0;
    width: 68px;
  }
</style>
