<script lang="ts">
  import { untrack } from 'svelte';
  import { layout } from '../app/layout.svelte';
  import { engine } from '../engine/mirror.svelte';
  import { panel } from '../pattern/panel.svelte';
  import { selection } from '../timeline/selection.svelte';
  import ComposeDialog from './ComposeDialog.svelte';
  import { composer } from './composer.svelte';
  import Offer from './Offer.svelte';
  import ShapePanel from './ShapePanel.svelte';
  import { shaper } from './shaper.svelte';

  const showsTimeline = $derived(!layout.settingsOpen && !panel.fillsWindow);
  /** The offer lies over the empty step editor, and gives way to the other tabs. */
  const hasRoom = $derived(showsTimeline && (!panel.open.value || panel.tab.value === 'pattern'));

  $effect(() => {
    void [engine.song, selection.region];
    untrack(() => shaper.refresh());
  });
</script>

{#if composer.isOpen}
  <ComposeDialog onclose={() => (composer.isOpen = false)} />
{:else if composer.isOffered && hasRoom}
  <Offer />
{/if}
{#if shaper.isOpen && selection.region && showsTimeline}<ShapePanel region={selection.region.region} />{/if}
