<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { tryAnother, tryAnotherSong } from '../compose/commands';
  import { edit } from '../engine/client';
  import type { Section } from '../engine/protocol';
  import Field from '../ui/Field.svelte';
  import { capitalised, parseWhole } from '../ui/format';
  import { placeName } from './bars';
  import { duplicate, loop, remove, selectRegions, setBars } from './commands/sections';
  import { draft } from './draft.svelte';
  import { barsOf, colourOf } from './sections';

  let { section }: { section: Section } = $props();

  const MOST_BARS = 100_000;
</script>

<span class="swatch" style:background={colourOf(section)}></span>
<div class="name">
  <Field
    label="Section name"
    value={section.name}
    oncommit={(name) => edit({ type: 'updateSection', sectionId: section.id, name })}
  />
</div>
<label class="row typed">
  <span class="note">Bars</span>
  <Field
    label="Section bars"
    hint="Bars are inserted or removed at its end"
    value={String(barsOf(section))}
    oncommit={(text) => setBars(section, parseWhole(text, 1, MOST_BARS))}
    onstep={(step) => setBars(section, Math.max(1, barsOf(section) + step))}
  />
</label>
<span class="note grow clipped">
  {capitalised(placeName(draft.song.meters, section.startTick))} · Drop a groove on it to fill it, and a fill to
  end it
</span>
<CommandButton command={tryAnother} text="Try another" size={14} />
{#each [tryAnotherSong, loop, selectRegions, duplicate, remove] as command (command)}<CommandButton
    {command}
    size={14}
  />{/each}

<style>
  .name {
    flex: none;
    width: 120px;
    font-weight: 600;
  }
</style>
