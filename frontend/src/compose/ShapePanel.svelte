<!-- Floats beside its button, and follows the selection while the song plays. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { engine } from '../engine/mirror.svelte';
  import type { Region } from '../engine/protocol';
  import { selection } from '../timeline/selection.svelte';
  import { clamp, plural } from '../ui/format';
  import { X } from '../ui/icons';
  import Switch from '../ui/Switch.svelte';
  import { endInCrash, leads, resetShape, shape } from './commands';
  import Pad from './Pad.svelte';

  let { region }: { region: Region } = $props();

  const GAP_PX = 5;
  const count = $derived(selection.regions.length);

  /** Under the inspector, where it hides none of the timeline, or else above it. */
  function anchored(panel: HTMLElement) {
    const [inspector, timeline] = ['Selection', 'Timeline'].map((name) =>
      document.querySelector(`section[aria-label="${name}"]`),
    );
    if (!inspector || !timeline) return;
    const place = () => {
      const { top, bottom, right } = inspector.getBoundingClientRect();
      const fitsUnder = bottom + panel.offsetHeight + 2 * GAP_PX <= innerHeight;
      panel.style.top = `${fitsUnder ? bottom + GAP_PX : Math.max(0, top - GAP_PX - panel.offsetHeight)}px`;
      panel.style.left = `${clamp(right - GAP_PX - panel.offsetWidth, 0, innerWidth - panel.offsetWidth)}px`;
    };
    const observer = new ResizeObserver(place);
    observer.observe(timeline);
    return () => observer.disconnect();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    shape.run();
  }
</script>

<div role="presentation" {onkeydown}>
  <aside aria-label="Shape the region" style:--kind="var(--{region.type})" {@attach anchored}>
    <header class="row">
      <h3 class="caption">Shape</h3>
      <strong class="grow clipped">
        {count > 1 ? plural(count, 'region') : engine.song.patterns.get(region.patternId)?.name}
      </strong>
      <CommandButton command={resetShape} size={14} />
      <button
        class="icon-button"
        aria-label="Close the shape panel"
        title="Close"
        onclick={() => shape.run()}
      >
        <X size={14} />
      </button>
    </header>
    <div><Pad /></div>
    {#if region.type === 'groove'}
      <div class="side" role="group" aria-label="Leading hand">
        <span class="caption">Leading hand</span>
        {#each leads as lead (lead.label)}<CommandButton command={lead} text={lead.label} />{/each}
      </div>
    {:else}
      <div class="side">
        <span class="caption">Ending</span>
        <div class="row">
          <Switch
            label={endInCrash.label}
            on={endInCrash.checked === true}
            onchange={() => endInCrash.run()}
          />
          Crash
        </div>
        <p class="note">{endInCrash.hint}.</p>
      </div>
    {/if}
  </aside>
</div>

<style>
  aside {
    --control: 24px;
    position: fixed;
    z-index: 5;
    display: grid;
    grid-template-columns: 232px 104px;
    gap: 4px 12px;
    padding: 6px 10px 8px 12px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-l);
    background: var(--popup);
    box-shadow: var(--shadow);
  }
  header {
    grid-column: 1 / -1;
  }
  strong {
    font-weight: 600;
  }
  .side {
    --raised: color-mix(in srgb, var(--text) 8%, transparent);
    display: grid;
    align-content: start;
    gap: 4px;
  }
</style>
