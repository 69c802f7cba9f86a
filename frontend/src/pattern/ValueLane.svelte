<!-- One value of each note of the cursor's drum, to be drawn over. -->
<script lang="ts">
  import type { Note } from '../engine/protocol';
  import { editor } from './editor.svelte';
  import type { Geometry } from './geometry';
  import { drawInLane } from './gestures';
  import { heightIn, LANES, type Lane } from './lanes';

  let { geometry, notes }: { geometry: Geometry; notes: readonly Note[] } = $props();

  const lane: Lane = $derived(LANES[editor.lane.value]);
  const foot = $derived(heightIn(lane, 0));
  const inRow = $derived(notes.filter((note) => note.instrumentId === editor.cursor.instrumentId));
</script>

<div
  class="lane"
  class:centred={lane.min < 0}
  role="group"
  aria-label="{lane.name} lane"
  title="Click or draw to set the {lane.name.toLowerCase()} of this drum’s notes"
  style:width="{geometry.width}px"
  onpointerdown={(down) => drawInLane(down, { element: down.currentTarget, geometry }, lane)}
>
  {#each inRow as note, index (index)}
    {@const level = heightIn(lane, lane.of(note))}
    <span
      class:picked={editor.isPicked(note)}
      class:below={level < foot}
      title={lane.format(lane.of(note))}
      style:left="{geometry.xOf(note.offsetTick) + 1}px"
      style:width="{geometry.widthAt(note.offsetTick) - 2}px"
      style:bottom="{Math.min(foot, level) * 100}%"
      style:height="{Math.abs(level - foot) * 100}%"
    ></span>
  {/each}
</div>

<style>
  .lane {
    position: relative;
    flex: none;
    margin: 5px 0;
    border-radius: 3px;
    background: var(--well);
    cursor: crosshair;
  }
  .centred {
    background: linear-gradient(var(--line-strong) 0 0) center / 100% 1px no-repeat var(--well);
  }
  span {
    position: absolute;
    border: 0 solid var(--kind);
    border-top-width: 2px;
    background: color-mix(in srgb, var(--kind) 35%, transparent);
  }
  .below {
    border-width: 0 0 2px;
  }
  .picked {
    border-color: var(--text);
  }
</style>
