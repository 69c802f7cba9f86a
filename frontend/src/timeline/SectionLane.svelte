<script lang="ts">
  import { endOf } from '../engine/song';
  import { plural } from '../ui/format';
  import { Plus } from '../ui/icons';
  import { menus } from '../ui/menu.svelte';
  import { barMenu } from './commands/bars.svelte';
  import { contextMenu } from './commands/menus';
  import { addingAt, append, appending } from './commands/sections';
  import { draft } from './draft.svelte';
  import SectionBlock from './SectionBlock.svelte';
  import { USUAL_SECTIONS } from './sections';
  import { viewport } from './viewport.svelte';

  const OFFERS_PX = 300;

  const sections = $derived(draft.song.header.sections);
  const inView = $derived(sections.filter((it) => it.startTick < viewport.end && endOf(it) > viewport.start));
  const last = $derived(sections.at(-1));
  const free = $derived(Math.max(0, viewport.xOf(last ? endOf(last) : 0)));
</script>

<div
  class="lane"
  role="group"
  aria-label="Sections lane"
  data-sections
  oncontextmenu={(event) => contextMenu(event, 'Sections', (tick) => [...addingAt(tick), ...barMenu(tick)])}
>
  {#each inView as section (section.id)}<SectionBlock {section} />{/each}
  {#if !draft.edit && free < viewport.width}
    <div class="row offers" style:left="{free + 3}px">
      <button
        class="icon-button"
        aria-label="Add a section"
        aria-haspopup="menu"
        title="Add a section after the last"
        onclick={(event) =>
          menus.toggleUnder(event.currentTarget, { label: 'Add a section', entries: appending })}
      >
        <Plus size={14} />
      </button>
      {#if viewport.width - free > OFFERS_PX}
        {#each USUAL_SECTIONS as kind (kind.name)}
          <button
            class="offer"
            aria-label="Add {kind.name}"
            title="Add {plural(kind.bars, 'bar')} of {kind.name}"
            style:--tone={kind.colour}
            onclick={() => append(kind, OFFERS_PX + 2)}
          >
            {kind.name}
          </button>
        {/each}
      {/if}
    </div>
  {/if}
</div>

<style>
  .lane {
    position: relative;
    height: 26px;
  }
  .offers {
    --control: 20px;
    position: absolute;
    top: 3px;
    gap: 3px;
  }
  .offer {
    height: var(--control);
    padding: 0 7px;
    border: 1px dashed var(--line-strong);
    border-radius: 4px;
    background: var(--lane);
    color: var(--text-faint);
    font-size: var(--text-s);
  }
  .offer:hover {
    border: 1px solid var(--tone);
    color: var(--text);
  }
</style>
