<script lang="ts">
  import { SEPARATOR } from '../commands/command';
  import { tryAnother } from '../compose/commands';
  import { edit } from '../engine/client';
  import type { Section } from '../engine/protocol';
  import { endOf } from '../engine/song';
  import Field from '../ui/Field.svelte';
  import { lengthName, placeName } from './bars';
  import { contextMenu } from './commands/menus';
  import { forSelected, rename } from './commands/sections';
  import { draft } from './draft.svelte';
  import { moveSection, resizeSection } from './gestures/drag-section';
  import { colourOf } from './sections';
  import { selection } from './selection.svelte';
  import { viewport } from './viewport.svelte';

  let { section }: { section: Section } = $props();

  const EDGES = [
    ['start', 'Drag to resize'],
    ['end', 'Drag to resize; with Shift, bars are inserted or removed'],
  ] as const;

  const meters = $derived(draft.meters);
  const { left, width } = $derived(viewport.box(section.startTick, endOf(section)));
  const selected = $derived(selection.has({ kind: 'section', id: section.id }));
  const length = $derived(lengthName(meters, section.startTick, endOf(section)));
  const label = $derived(`${section.name}, ${placeName(meters, section.startTick)}, ${length}`);

  const select = () => selection.set({ kind: 'section', id: section.id });
</script>

<div
  class="section-block"
  class:selected
  style:--tone={colourOf(section)}
  style:left="{left}px"
  style:width="{Math.max(2, width - 1)}px"
  role="presentation"
  onpointerdown={select}
  oncontextmenu={(event) => contextMenu(event, 'Section', () => [tryAnother, SEPARATOR, ...forSelected])}
>
  <button
    aria-label={label}
    aria-pressed={selected}
    title="{label}. Drag to move it with its contents, or with Ctrl a copy; double-click to rename"
    style:padding-left="{6 + Math.max(0, -left)}px"
    onkeyup={({ key }) => key === 'Tab' && select()}
    onpointerdown={(down) => moveSection(down, section)}
    onclick={(event) => event.detail !== 1 && (select(), rename.run())}
  >
    <span class="name">{section.name}</span>
    <span class="length">{length}</span>
  </button>
  {#each EDGES as [edge, title] (edge)}
    <div
      class="grip {edge}"
      role="presentation"
      {title}
      onpointerdown={(down) => resizeSection(down, section, edge)}
    ></div>
  {/each}
  {#if selected && selection.typing === 'section'}
    <div class="typing" style:left="{Math.max(0, -left)}px">
      <Field
        focused
        label="New section name"
        value={section.name}
        oncommit={(name) => edit({ type: 'updateSection', sectionId: section.id, name })}
        ondone={() => (selection.typing = undefined)}
      />
    </div>
  {/if}
</div>

<style>
  .section-block {
    position: absolute;
    top: 2px;
    bottom: 2px;
    border-radius: 4px;
    background: color-mix(in srgb, var(--tone) 30%, var(--lane));
    box-shadow: inset 0 -2px var(--tone);
    color: color-mix(in srgb, var(--tone) 22%, var(--text));
  }
  .selected {
    background: var(--tone);
    color: var(--on-region);
  }
  button {
    display: flex;
    flex-wrap: wrap;
    column-gap: 6px;
    width: 100%;
    height: 100%;
    overflow: hidden;
    outline: none;
    font-size: 11.5px;
    line-height: 22px;
    white-space: nowrap;
    cursor: grab;
  }
  .name {
    font-weight: 620;
  }
  .length {
    font-size: var(--text-s);
    opacity: 0.7;
  }
  .grip {
    position: absolute;
    top: 0;
    bottom: 0;
    width: min(7px, 25%);
    cursor: ew-resize;
  }
  .grip:hover {
    background: var(--hover);
  }
  .start {
    left: 0;
  }
  .end {
    right: 0;
  }
  .typing {
    --field-height: 22px;
    position: absolute;
    z-index: 2;
    top: 0;
    width: 130px;
    color: var(--text);
  }
</style>
