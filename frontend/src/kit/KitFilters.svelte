<!-- Which drums are listed, and what the kit lacks. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { choices } from '../commands/command';
  import { engine } from '../engine/mirror.svelte';
  import { useSampler } from '../mixer/commands';
  import { plural } from '../ui/format';
  import { TriangleAlert, X } from '../ui/icons';
  import Segments from '../ui/Segments.svelte';
  import { findDrum, newDrum } from './commands';
  import { search } from './files';
  import { kitPanel } from './panel.svelte';

  const isLacking = $derived(kitPanel.onlyLacking && kitPanel.lacking.length > 0);
  const views = choices(
    [
      [false, 'All drums'],
      [true, 'In the song', 'Only the drums that the song plays'],
    ],
    () => (isLacking ? undefined : kitPanel.onlyUsed.value),
    (onlyUsed) => ([kitPanel.onlyUsed.value, kitPanel.onlyLacking] = [onlyUsed, false]),
  );

  const plugin = $derived(engine.song.mixer.buses.find(({ kind }) => kind === 'instrument'));
  const missing = $derived(engine.kit.sounds.filter(({ state }) => state === 'missing'));
  const lack = $derived.by(() => {
    const standIns = kitPanel.lacking.filter(({ standIn }) => standIn).length;
    const silent = kitPanel.lacking.length - standIns;
    return [standIns > 0 && plural(standIns, 'stand-in'), silent > 0 && `${silent} silent`].filter(Boolean);
  });
  const unheard = $derived(
    kitPanel.lacking.filter(({ id, standIn }) => !standIn && kitPanel.used.has(id)).length,
  );

  function showNextMissing(): void {
    const index = missing.findIndex(({ instrumentId }) => instrumentId === kitPanel.chosenId);
    const next = missing[(index + 1) % missing.length];
    void kitPanel.reveal('Sound');
    if (next) void kitPanel.focusDrum(next.instrumentId);
  }

  function endSearch(): void {
    const { chosen } = kitPanel;
    kitPanel.search = undefined;
    if (chosen) void kitPanel.focusDrum(chosen.id);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape' || event.key === 'Enter') endSearch();
    else if (event.key === 'ArrowDown' && kitPanel.chosen) void kitPanel.focusDrum(kitPanel.chosen.id);
    else return;
    event.preventDefault();
  }
</script>

<div class="filters">
  <div class="row">
    {#if kitPanel.search === undefined}
      <div class="grow"><Segments label="Drums listed" entries={views} /></div>
      <CommandButton command={findDrum} size={14} />
    {:else}
      <input
        class="text-box grow"
        aria-label="Name or role of a drum"
        placeholder="Name or role"
        spellcheck="false"
        bind:value={kitPanel.search}
        {onkeydown}
      />
      <CommandButton command={{ label: 'End the search', icon: X, run: endSearch }} size={14} />
    {/if}
    <CommandButton command={newDrum} size={14} />
  </div>
  {#if plugin}
    <div class="row plugin">
      <em class="grow" role="status">{plugin.name} plays in place of this kit.</em>
      <CommandButton command={useSampler} text="Use the kit" />
    </div>
  {/if}
  {#if missing.length > 0}
    <div class="row">
      <button class="button grow missing" title="Go to the next one" onclick={showNextMissing}>
        <TriangleAlert size={14} />
        <span class="clipped">Samples are missing for {plural(missing.length, 'drum')}</span>
      </button>
      <CommandButton command={search} size={14} />
    </div>
  {/if}
  {#if lack.length > 0 && kitPanel.search === undefined}
    <button
      class="button lack"
      aria-pressed={isLacking}
      title="List only the drums for which the kit has no sound"
      onclick={() => (kitPanel.onlyLacking = !isLacking)}
    >
      {lack.join(' · ')}{#if unheard > 0}<em>{unheard} in the song</em>{/if}
    </button>
  {/if}
</div>

<style>
  .filters {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
    padding: 8px 8px 2px 12px;
  }
  .row {
    gap: 2px;
  }
  .missing {
    flex: 1;
    padding: 0 6px;
    background-color: color-mix(in srgb, var(--danger) 14%, transparent);
    color: var(--danger);
  }
  .lack {
    height: 20px;
    background-color: var(--hover);
    color: var(--text-soft);
    font-size: var(--text-s);
  }
  .plugin {
    --control: 22px;
    font-size: var(--text-s);
  }
  em {
    color: var(--warning);
    font-style: normal;
  }
</style>
