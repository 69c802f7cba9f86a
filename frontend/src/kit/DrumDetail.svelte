<!-- The chosen drum: its name, and a page each for its sound, its layers and how it plays. -->
<script lang="ts">
  import { choices } from '../commands/command';
  import CommandButton from '../commands/CommandButton.svelte';
  import { edit } from '../engine/client';
  import type { Instrument } from '../engine/protocol';
  import Field from '../ui/Field.svelte';
  import { ChevronDown, ChevronUp } from '../ui/icons';
  import Segments from '../ui/Segments.svelte';
  import { chooseFolder, chooseSamples, restoreSound } from './commands';
  import DrumPage from './DrumPage.svelte';
  import { drumName } from './drums';
  import LayersPage from './LayersPage.svelte';
  import { kitPanel, type Tab } from './panel.svelte';
  import SoundPage from './SoundPage.svelte';

  let { drum }: { drum: Instrument } = $props();

  const { tab, detailOpen } = kitPanel;
  const pages = choices<Tab>(
    [
      ['Sound', 'Sound', 'Tuning, trim and envelope'],
      ['Layers', 'Layers', 'Velocity layers and their samples'],
      ['Drum', 'Drum', 'Role, velocity tracking and chokes'],
    ],
    () => (detailOpen.value ? tab.value : undefined),
    (page) => kitPanel.reveal(page),
  );
  const fold = $derived({
    label: detailOpen.value ? 'Fold the drum’s pages' : 'Unfold the drum’s pages',
    icon: detailOpen.value ? ChevronDown : ChevronUp,
    run: () => (detailOpen.value = !detailOpen.value),
  });

  const draft = $derived(kitPanel.draft?.id === drum.id ? kitPanel.draft : drum);
  const isTarget = $derived(kitPanel.hovering?.drum === drum.id && kitPanel.hovering.layer === undefined);
</script>

<section aria-label="Chosen drum" data-drum={drum.id} class:target={isTarget}>
  <div class="row name">
    <Field
      quiet
      label="Drum name"
      value={drumName(drum)}
      oncommit={(name) => edit({ type: 'updateInstrument', instrumentId: drum.id, name })}
    />
    <CommandButton command={restoreSound} size={14} />
    <CommandButton command={chooseFolder} size={14} />
    <CommandButton command={chooseSamples} text="Browse…" size={14} />
  </div>
  <div class="row pages">
    <div class="grow"><Segments label="Drum pages" entries={pages} /></div>
    <CommandButton command={fold} size={14} />
  </div>
  {#if detailOpen.value}
    <div class="page">
      {#if tab.value === 'Layers'}
        <LayersPage {drum} layers={draft.layers} />
      {:else if tab.value === 'Drum'}
        <DrumPage {drum} />
      {:else}
        <SoundPage {drum} {draft} />
      {/if}
    </div>
  {/if}
</section>

<style>
  section {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 7px 8px 9px 12px;
    border-top: 1px solid var(--line-strong);
  }
  .target {
    background: var(--accent-soft);
  }
  .name {
    gap: 2px;
    margin-left: -7px;
    font-weight: 600;
  }
  .pages {
    gap: 2px;
  }
  .page {
    --control: 22px;
    display: flex;
    flex-direction: column;
    gap: 5px;
    height: clamp(206px, 29vh, 380px);
  }
  .page :global(.fader) {
    flex: 1;
    min-width: 0;
  }
</style>
