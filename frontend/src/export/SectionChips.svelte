<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import type { Section } from '../engine/protocol';
  import { placeName } from '../timeline/bars';
  import { colourOf } from '../timeline/sections';

  let { current, onchoose }: { current: Section; onchoose: (section: Section) => void } = $props();
</script>

<div role="group" aria-label="Section to export">
  {#each engine.song.header.sections as section (section.id)}
    {@const name = section.name || 'Section'}
    {@const label = `${name}, ${placeName(engine.song.meters, section.startTick)}`}
    <button
      class="button"
      aria-pressed={section.id === current.id}
      aria-label={label}
      title={label}
      onclick={() => onchoose(section)}
    >
      <i style:background={colourOf(section)}></i><span class="clipped">{name}</span>
    </button>
  {/each}
</div>

<style>
  div {
    --control: 24px;
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    max-height: 66px;
    overflow-y: auto;
  }
  button {
    max-width: 140px;
    padding: 0 8px;
    background-color: var(--hover);
  }
  i {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 2px;
  }
</style>
