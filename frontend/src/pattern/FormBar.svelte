<!-- The pattern's variants, and the length, meter and grid of the one that is shown. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { edit } from '../engine/client';
  import type { Pattern } from '../engine/protocol';
  import Chooser from '../ui/Chooser.svelte';
  import Field from '../ui/Field.svelte';
  import { formatMeter, parseMeter, parseWhole } from '../ui/format';
  import { Grid3x3, Plus } from '../ui/icons';
  import { menus } from '../ui/menu.svelte';
  import {
    allDrums,
    forms,
    grids,
    removeVariant,
    repeatNotes,
    resize,
    variantsToAdd,
  } from './commands/pattern';
  import { editor } from './editor.svelte';
  import { barTicks, gridName, lengthName, parseLength } from './steps';

  let { pattern }: { pattern: Pattern } = $props();

  const FINEST_GRID = 384;

  const setMeter = (text: string) =>
    edit({ type: 'setPatternMeter', patternId: pattern.id, meter: text.trim() ? parseMeter(text) : null });

  function stepLength(direction: 1 | -1): void {
    const length = editor.form.lengthTicks + direction * barTicks(editor.meter);
    if (length > 0) void resize(length);
  }
</script>

<div class="row bar">
  <div class="row variants" role="tablist" aria-label="Variants">
    {#each forms() as { variant, lengthTicks } (variant)}
      {@const isPlayed = variant === editor.playedVariant}
      <button
        role="tab"
        class="row"
        aria-selected={variant === editor.variant}
        title={isPlayed ? 'This region plays this variant' : 'A variant for regions of another length'}
        onclick={() => editor.showVariant(variant)}
      >
        {#if isPlayed}<span class="played"></span>{/if}{lengthName(lengthTicks, editor.meter)}
      </button>
    {/each}
  </div>
  <button
    class="icon-button"
    aria-label="Add a variant"
    aria-haspopup="menu"
    title="Add a variant: the same idea at another length"
    disabled={variantsToAdd().length === 0}
    onclick={(event) => menus.toggleUnder(event.currentTarget, { label: 'Variants', entries: variantsToAdd })}
  >
    <Plus size={14} />
  </button>
  {#if removeVariant.enabled}<CommandButton command={removeVariant} size={13} />{/if}
  <span class="grow"></span>
  <span class="note">Length</span>
  <span class="length">
    <Field
      label="Pattern length"
      hint="Pattern length, such as 2 bars, 3 beats or 14 steps"
      value={lengthName(editor.form.lengthTicks, editor.meter)}
      oncommit={(text) => resize(parseLength(text, editor.meter, editor.division))}
      onstep={stepLength}
    />
  </span>
  <CommandButton command={repeatNotes} size={13} />
  <span class="note">Meter</span>
  <span class="meter">
    <Field
      label="Pattern meter"
      hint="With a meter, the pattern is fitted to bars of other meters. With none, it just loops"
      placeholder="None"
      value={pattern.meter ? formatMeter(pattern.meter) : ''}
      oncommit={setMeter}
    />
  </span>
  <span class="divider"></span>
  {#if editor.typingGrid}
    <span class="note">1/</span>
    <span class="meter">
      <Field
        focused
        label="Steps in a whole note"
        value={String(editor.division)}
        oncommit={(text) => editor.chooseGrid(parseWhole(text, 1, FINEST_GRID))}
        ondone={() => (editor.typingGrid = false)}
      />
    </span>
  {/if}
  <Chooser label="Step grid" icon={Grid3x3} entries={grids} text={gridName(editor.division)} />
  <CommandButton command={allDrums} size={14} />
</div>

<style>
  .bar {
    --control: 24px;
    flex: none;
    gap: 4px;
    height: 34px;
    padding: 0 8px;
    overflow: auto hidden;
    border-bottom: 1px solid var(--line);
  }
  .variants {
    gap: 2px;
    min-width: 56px;
    overflow: auto hidden;
  }
  [role='tab'] {
    height: var(--control);
    padding: 0 9px;
    border-radius: var(--radius);
    color: var(--text-soft);
    font-weight: 500;
    white-space: nowrap;
  }
  [role='tab']:hover,
  [aria-selected='true'] {
    background: var(--raised);
    color: var(--text);
  }
  .played {
    width: 6px;
    height: 6px;
    border-radius: 50%;
    background: var(--kind);
  }
  .note {
    margin: 0 2px 0 6px;
  }
  .length {
    flex: none;
    width: 72px;
  }
  .meter {
    flex: none;
    width: 50px;
  }
</style>
