<!-- One layer, as a bar over the velocities at which it sounds. -->
<script lang="ts">
  import type { Instrument, Layer } from '../engine/protocol';
  import { startDrag, type Pointer } from '../ui/drag';
  import { reveal } from '../ui/list-keys';
  import { menus } from '../ui/menu.svelte';
  import { missingIn } from './files';
  import { forChosenLayer } from './layer-commands';
  import { formatRange, stepOf, TOP, withEdge, type Edge } from './layers';
  import { kitPanel } from './panel.svelte';
  import { commitSound, previewSound, strike } from './sound';
  import { isBuiltIn, sampleNames } from './sources';

  /** `layer` is as a drag has it. */
  let { drum, layer, index }: { drum: Instrument; layer: Layer; index: number } = $props();

  const EDGES: [Edge, string][] = [
    ['minVelocity', 'softest'],
    ['maxVelocity', 'hardest'],
  ];
  const KEYS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

  let track: HTMLElement;
  const name = $derived(`Layer ${index + 1}`);
  const isChosen = $derived(kitPanel.layer === index);
  const tabindex = $derived(isChosen ? 0 : -1);

  const choose = () => (kitPanel.layer = index);
  const hear = () => strike(drum.id, (layer.minVelocity + 3 * layer.maxVelocity) / 4);

  function drag(down: PointerEvent, edge: Edge): void {
    const [{ width }, from, dragged] = [track.getBoundingClientRect(), stepOf(layer[edge]), drum];
    const soundAt = ({ x, alt }: Pointer) => ({
      layers: withEdge(dragged.layers, index, edge, from + ((x - down.clientX) / width) * TOP, alt),
    });
    startDrag(down, {
      cursor: 'ew-resize',
      move: (pointer) => previewSound(dragged, soundAt(pointer)),
      drop: (pointer) => commitSound(dragged, soundAt(pointer)),
      cancel: () => previewSound(dragged, undefined),
    });
  }

  function nudge(event: KeyboardEvent, edge: Edge): void {
    const direction = KEYS[event.key];
    if (direction === undefined) return;
    event.preventDefault();
    const step = stepOf(layer[edge]) + direction * (event.shiftKey ? 1 : 4);
    // Previewed too, so that a quick second press starts from here.
    const sound = { layers: withEdge((kitPanel.draft ?? drum).layers, index, edge, step, event.altKey) };
    previewSound(drum, sound);
    void commitSound(drum, sound);
  }
</script>

<div
  class="row layer"
  class:chosen={isChosen}
  class:own={!layer.samplePaths.every(isBuiltIn)}
  class:missing={missingIn(layer.samplePaths)}
  class:target={kitPanel.hovering?.layer === index}
  role="group"
  aria-label={name}
  data-layer={index}
  onpointerdown={choose}
  onfocusin={choose}
  oncontextmenu={(event) => menus.showAt(event, name, forChosenLayer)}
  {@attach isChosen && reveal}
>
  <button
    class="row grow"
    aria-label="Hear layer {index + 1}, velocities {formatRange(layer)}"
    title="{sampleNames(layer.samplePaths)}. Click to hear it, or drop samples on it"
    {tabindex}
    onpointerdown={(down) => down.button === 0 && hear()}
    onclick={(event) => event.detail === 0 && hear()}
  >
    <span class="number">{index + 1}</span>
    <span class="grow"></span>
    <span>{formatRange(layer)}</span>
  </button>
  <div class="track" bind:this={track}>
    <div class="bar" style:left="{layer.minVelocity * 100}%" style:right="{(1 - layer.maxVelocity) * 100}%">
      {#each EDGES as [edge, word] (edge)}
        {@const velocity = stepOf(layer[edge]) + (edge === 'minVelocity' ? 1 : 0)}
        <div
          class={word}
          role="slider"
          aria-label="{name} {word} velocity"
          aria-valuemin={1}
          aria-valuemax={TOP}
          aria-valuenow={velocity}
          title="The {word} velocity: {velocity}. Drag; with Alt, its neighbour stays"
          {tabindex}
          onpointerdown={(down) => drag(down, edge)}
          onkeydown={(event) => nudge(event, edge)}
        ></div>
      {/each}
    </div>
  </div>
</div>

<style>
  .layer {
    --edge-colour: var(--groove);
    --body: var(--groove-body);
    position: relative;
    height: 20px;
    color: var(--text-faint);
    font-size: 10.5px;
    font-variant-numeric: tabular-nums;
  }
  .own {
    --edge-colour: var(--fill);
    --body: var(--fill-body);
  }
  .missing {
    --edge-colour: var(--danger);
    --body: color-mix(in srgb, var(--danger) 22%, transparent);
  }
  .layer:hover,
  .chosen {
    background: var(--hover);
    color: var(--text);
  }
  .layer.target {
    background: var(--accent-soft);
    box-shadow: inset 0 0 0 1.5px var(--accent);
  }
  button {
    height: 100%;
    padding: 0 6px;
  }
  .track {
    position: absolute;
    inset: 3px 60px 3px 26px;
    border-radius: 3px;
    background: var(--grid-beat);
    pointer-events: none;
  }
  .bar,
  [role='slider'] {
    position: absolute;
    top: 0;
    bottom: 0;
  }
  .bar {
    background: var(--body);
  }
  .chosen .bar {
    background: color-mix(in srgb, var(--edge-colour) 45%, transparent);
  }
  [role='slider'] {
    width: 10px;
    padding: 0 3.5px;
    background: var(--edge-colour) content-box;
    cursor: ew-resize;
    pointer-events: auto;
  }
  [role='slider']:hover {
    background-color: var(--text);
  }
  .softest {
    left: -5px;
  }
  .hardest {
    right: -5px;
  }
</style>
