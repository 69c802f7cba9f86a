<script lang="ts">
  import type { LibraryPattern } from '../engine/protocol';
  import { dropItem } from '../timeline/gestures/drop-item';
  import Miniature from '../timeline/Miniature.svelte';
  import { capitalised, formatMeter } from '../ui/format';
  import { browser } from './browser.svelte';
  import { place } from './commands';

  let { pattern, index, height }: { pattern: LibraryPattern; index: number; height: number } = $props();

  const NOTES_PX = 64;

  const marks = $derived(
    pattern.notes.map(({ offsetTick, role, velocity }) => ({ tick: offsetTick, role, velocity })),
  );
  const facts = $derived(
    [
      capitalised(pattern.genre),
      ...(pattern.type === 'fill' ? ['Fill'] : []),
      formatMeter(pattern.meter),
    ].join(' · '),
  );

  function onpointerdown(down: PointerEvent): void {
    browser.cursor = index;
    dropItem(down, { kind: 'pattern', pattern });
  }
</script>

<div
  id="pattern-{index}"
  class="row pattern {pattern.type}"
  role="option"
  tabindex="-1"
  aria-selected={index === browser.cursor}
  aria-label="{pattern.name}, {facts}"
  title="{pattern.name}: {pattern.tags.join(
    ', ',
  )}. Drag it to the timeline, or double-click to add it at the playhead"
  data-pattern={pattern.id}
  style:top="{index * height}px"
  style:height="{height}px"
  {onpointerdown}
  ondblclick={() => place({ kind: 'pattern', pattern })}
>
  <div class="notes">
    <Miniature
      {marks}
      xOf={(tick) => Math.round((tick / pattern.lengthTicks) * NOTES_PX)}
      width={NOTES_PX + 2}
      height={28}
      thickness={pattern.lengthTicks > 4800 ? 1 : 2}
    />
  </div>
  <div class="grow">
    <div class="name clipped">{pattern.name}</div>
    <div class="note clipped">{facts}</div>
  </div>
</div>

<style>
  .pattern {
    --body: var(--groove-body);
    --note: var(--groove-note);
    position: absolute;
    right: 4px;
    left: 6px;
    gap: 10px;
    padding: 0 6px;
    border-radius: 6px;
    outline: none;
    cursor: grab;
  }
  .fill {
    --body: var(--fill-body);
    --note: var(--fill-note);
  }
  .pattern:hover,
  [aria-selected='true'] {
    background: var(--hover);
  }
  :global([role='listbox']:focus-within) > :global(*) > [aria-selected='true'] {
    background: var(--accent-soft);
  }
  .notes {
    padding: 3px 2px 3px 5px;
    border-radius: 4px;
    background: var(--body);
  }
  .name {
    font-weight: 530;
  }
</style>
