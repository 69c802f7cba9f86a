<!-- Sections, meters and tempos to drag in. The last meter and tempo take a typed value. -->
<script lang="ts">
  import { append } from '../timeline/commands/sections';
  import { dropItem } from '../timeline/gestures/drop-item';
  import { place } from '../timeline/place';
  import { USUAL_SECTIONS } from '../timeline/sections';
  import Field from '../ui/Field.svelte';
  import { capitalised, parseMeter, parseNumber } from '../ui/format';
  import { Pencil } from '../ui/icons';
  import { nameOf, type PaletteItem } from './hand.svelte';

  const meter = (text: string): PaletteItem => ({ kind: 'meter', meter: parseMeter(text) });
  const tempo = (text: string): PaletteItem => ({ kind: 'tempo', bpm: parseNumber(text) });

  const rows = $state([
    {
      kind: 'meter',
      parse: meter,
      items: ['4/4', '3/4', '6/8', '7/8'].map(meter),
      own: meter('5/4'),
      typing: false,
    },
    {
      kind: 'tempo',
      parse: tempo,
      items: ['80', '100', '120', '140'].map(tempo),
      own: tempo('160'),
      typing: false,
    },
  ]);
</script>

{#snippet block(item: PaletteItem)}
  <button
    class="block"
    aria-label="{capitalised(item.kind)} block {nameOf(item)}"
    title="Drag this {item.kind} to the timeline, or double-click to add it at the playhead"
    onpointerdown={(down) => dropItem(down, $state.snapshot(item))}
    onclick={(event) => event.detail !== 1 && place($state.snapshot(item))}
  >
    {nameOf(item)}
  </button>
{/snippet}

<section aria-label="Section, meter and tempo blocks">
  <div class="row">
    {#each USUAL_SECTIONS as kind (kind.name)}
      {@const { name, bars } = kind}
      <button
        class="block section"
        aria-label="Section block {name}"
        title="Click to add {bars} bars of {name} after the last section, or drag it to the timeline"
        style:--tone={kind.colour}
        onpointerdown={(down) => dropItem(down, { kind: 'section', name, bars }, () => append(kind))}
        onclick={(event) => event.detail === 0 && append(kind)}
      >
        {name}
      </button>
    {/each}
  </div>
  {#each rows as row (row.kind)}
    <div class="row" style:--tone="var(--{row.kind})">
      <h3 class="caption">{row.kind}</h3>
      {#each row.items as item (nameOf(item))}{@render block(item)}{/each}
      {#if row.typing}
        <div class="typing">
          <Field
            focused
            label="Your own {row.kind}"
            value={nameOf(row.own)}
            oncommit={(text) => (row.own = row.parse(text))}
            ondone={() => (row.typing = false)}
          />
        </div>
      {:else}
        {@render block(row.own)}
      {/if}
      <button
        class="icon-button"
        aria-label="Type another {row.kind}"
        title="Type another {row.kind} for the last block"
        onclick={() => (row.typing = true)}
      >
        <Pencil size={13} />
      </button>
    </div>
  {/each}
</section>

<style>
  section {
    --control: 24px;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 8px 6px 8px 12px;
    border-top: 1px solid var(--line);
  }
  h3 {
    flex: none;
    width: 41px;
  }
  .row {
    gap: 3px;
  }
  .icon-button {
    width: 20px;
  }
  .block,
  .typing {
    --field-padding: 2px;
    flex: 1 1 0;
    min-width: 0;
    text-align: center;
  }
  .block {
    height: var(--control);
    overflow: hidden;
    border-radius: 4px;
    background: color-mix(in srgb, var(--tone) 14%, transparent);
    color: var(--tone);
    font-size: var(--text-s);
    font-weight: 600;
    cursor: grab;
  }
  .section {
    flex-basis: auto;
    background: color-mix(in srgb, var(--tone) 22%, transparent);
    color: color-mix(in srgb, var(--tone) 45%, var(--text));
  }
  .block:hover {
    background: color-mix(in srgb, var(--tone) 32%, transparent);
  }
</style>
