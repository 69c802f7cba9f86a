<script lang="ts">
  import { tick } from 'svelte';
  import { choices } from '../commands/command';
  import { engine } from '../engine/mirror.svelte';
  import Chooser from '../ui/Chooser.svelte';
  import { plural } from '../ui/format';
  import { TriangleAlert } from '../ui/icons';
  import { stepInList } from '../ui/list-keys';
  import Segments from '../ui/Segments.svelte';
  import { kits } from './commands';
  import DrumDetail from './DrumDetail.svelte';
  import DrumRow from './DrumRow.svelte';
  import { kitPanel } from './panel.svelte';

  const kitEntries = kits();
  const views = choices(
    [
      [false, 'All drums'],
      [true, 'In the song', 'Only the drums that the song plays'],
    ],
    () => kitPanel.onlyUsed.value,
    (onlyUsed) => (kitPanel.onlyUsed.value = onlyUsed),
  );

  let list: HTMLElement;
  const missing = $derived(engine.kit.sounds.filter(({ state }) => state === 'missing'));
  const loading = $derived(engine.kit.sounds.filter(({ state }) => state === 'loading').length);

  async function goTo(id: number | undefined): Promise<void> {
    await tick();
    list.querySelector<HTMLElement>(`[data-drum="${id}"] button`)?.focus();
  }

  function showNextMissing(): void {
    kitPanel.onlyUsed.value = false;
    const index = missing.findIndex(({ instrumentId }) => instrumentId === kitPanel.chosenId);
    void goTo(missing[(index + 1) % missing.length]?.instrumentId);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented) return;
    const { listed, chosen } = kitPanel;
    const index = listed.findIndex((drum) => drum === chosen);
    const next = stepInList(event, index, listed.length);
    if (next !== index) void goTo(listed[next]?.id);
  }
</script>

<div class="panel-header">
  <h2 class="caption">Kit</h2>
  <span class="note grow clipped loading">{loading > 0 ? `Loading ${plural(loading, 'drum')}…` : ''}</span>
  <Chooser
    label="Drum kit"
    entries={kitEntries}
    text={kitEntries.find((kit) => kit.checked)?.label ?? 'Own kit'}
  />
</div>
<div class="filters">
  <Segments label="Drums listed" entries={views} />
  {#if missing.length > 0}
    <button class="button missing" title="Go to the next one" onclick={showNextMissing}>
      <TriangleAlert size={14} /> Samples are missing for {plural(missing.length, 'drum')}
    </button>
  {/if}
</div>
<div
  class="drums"
  role="toolbar"
  tabindex="-1"
  aria-label="Drums"
  aria-orientation="vertical"
  bind:this={list}
  {onkeydown}
>
  {#each kitPanel.families as { name, drums } (name)}
    <h3 class="caption">{name}</h3>
    {#each drums as drum (drum.id)}<DrumRow {drum} />{/each}
  {:else}
    <p class="note">The song plays no drums yet.</p>
  {/each}
</div>
{#if kitPanel.chosen}<DrumDetail drum={kitPanel.chosen} />{/if}

<style>
  .panel-header {
    --chooser-width: 128px;
  }
  .loading {
    padding-left: 6px;
  }
  .filters {
    display: grid;
    gap: 6px;
    padding: 8px 8px 2px 12px;
  }
  .missing {
    background-color: color-mix(in srgb, var(--danger) 14%, transparent);
    color: var(--danger);
  }
  .drums {
    flex: 1 1 0;
    padding-bottom: 6px;
    overflow: hidden scroll;
    outline: none;
  }
  h3 {
    padding: 9px 12px 3px;
  }
  p {
    padding: 16px;
    text-align: center;
  }
</style>
