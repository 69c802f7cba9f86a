<script lang="ts">
  import { SEPARATOR } from '../commands/command';
  import { kitChoices, kitName, saveKit, showKitReport } from '../kits/commands';
  import Chooser from '../ui/Chooser.svelte';
  import { EllipsisVertical } from '../ui/icons';
  import { stepInList } from '../ui/list-keys';
  import { menus } from '../ui/menu.svelte';
  import { forWholeKit } from './commands';
  import DrumDetail from './DrumDetail.svelte';
  import DrumRow from './DrumRow.svelte';
  import KitFilters from './KitFilters.svelte';
  import KitProgress from './KitProgress.svelte';
  import { kitPanel } from './panel.svelte';

  const more = { label: 'More for the kit', entries: [saveKit, showKitReport, SEPARATOR, ...forWholeKit] };

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented) return;
    const { listed, chosen } = kitPanel;
    const index = listed.findIndex((drum) => drum === chosen);
    const next = listed[stepInList(event, index, listed.length)];
    if (next && next !== chosen) void kitPanel.focusDrum(next.id);
  }
</script>

<div class="panel-header">
  <h2 class="caption">Kit</h2>
  <div class="grow row">
    <Chooser label="Drum kit" entries={kitChoices()} text={kitName()} />
  </div>
  <button
    class="icon-button"
    aria-label={more.label}
    aria-haspopup="menu"
    title="Save the kit, collect or locate samples"
    onclick={(event) => menus.toggleUnder(event.currentTarget, more)}
  >
    <EllipsisVertical size={14} />
  </button>
</div>
<KitFilters />
<div class="drums" role="toolbar" tabindex="-1" aria-label="Drums" aria-orientation="vertical" {onkeydown}>
  {#each kitPanel.families as { name, drums } (name)}
    <h3 class="caption">{name}</h3>
    {#each drums as drum (drum.id)}<DrumRow {drum} />{/each}
  {:else}
    <p class="note">{kitPanel.search ? 'No drum has that name or role.' : 'The song plays no drums yet.'}</p>
  {/each}
</div>
<KitProgress />
{#if kitPanel.chosen}<DrumDetail drum={kitPanel.chosen} />{/if}

<style>
  .panel-header {
    --chooser-width: 100%;
    gap: 2px;
  }
  h2 {
    padding-right: 8px;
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
