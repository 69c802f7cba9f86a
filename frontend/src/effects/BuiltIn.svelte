<!-- A built-in effect's picture, meters and knobs. -->
<script lang="ts">
  import Control from './Control.svelte';
  import type { Layout } from './layouts';
  import Plot from './Plot.svelte';
  import Reduction from './Reduction.svelte';
  import type { Settings } from './settings.svelte';

  let { settings, layout, band }: { settings: Settings; layout: Layout; band: number } = $props();

  const prefix = $derived(layout.bands?.[band]?.[0] ?? '');
</script>

<div class="body">
  <div class="display">
    <Plot picture={layout.picture(settings.values, prefix)} />
    {#if layout.reduces}
      <Reduction effectId={settings.effect.id} bands={layout.bands?.map(([, name]) => name)} />
    {/if}
  </div>
  <div class="knobs" style:--columns={layout.columns}>
    {#each layout.cells(prefix) as [id, label, hint] (id)}
      <Control {settings} {id} {label} {hint} />
    {/each}
  </div>
</div>

<style>
  .body {
    display: flex;
    flex: 1;
    gap: 6px;
    min-height: 0;
    padding: 0 8px 8px;
  }
  .display {
    display: flex;
    flex: 1;
    gap: 4px;
    min-width: 0;
    min-height: 0;
  }
  .knobs {
    display: grid;
    grid-template-columns: repeat(var(--columns), min(72px, 60cqw / var(--columns)));
    align-content: space-evenly;
    justify-content: center;
  }
  @container effect (min-height: 400px) {
    .body {
      flex-direction: column;
      gap: 12px;
    }
    .knobs {
      --knob: 42px;
      grid-template-columns: repeat(var(--columns), 78px);
      row-gap: 8px;
    }
  }
</style>
