<script lang="ts">
  import { isRolling } from '../transport/commands';
  import { plural } from '../ui/format';
  import { perform, sections } from './commands';
  import Pad from './Pad.svelte';
  import { live, sceneColour } from './status';

  let { learns }: { learns: boolean } = $props();

  const { scenes, current, queued, ended } = $derived(live());
  const rows = $derived(scenes.length <= 4 ? 1 : scenes.length <= 12 ? 2 : 3);
  const columns = $derived(Math.min(6, Math.ceil(scenes.length / rows)));

  const commandFor = (number: number, name: string) =>
    sections[number - 1] ?? {
      label: `Section ${number}: ${name}`,
      run: () => perform({ type: 'section', number }),
    };

  function lightOf(index: number) {
    if (index === current && !ended) return 'on';
    return index === queued ? 'waiting' : 'off';
  }

  function noteOf(index: number, bars: number): string {
    if (index === queued) return index === current ? 'From the top' : 'Next';
    return index === current && !isRolling() ? 'Starts here' : plural(bars, 'bar');
  }

  let grid = $state<HTMLElement>();
  const wanted = $derived(queued ?? current);
  $effect(() => grid?.children[wanted ?? 0]?.scrollIntoView({ block: 'nearest' }));
</script>

<div role="group" aria-label="Scenes" class:small={columns > 4} style:--columns={columns} bind:this={grid}>
  {#each scenes as scene, index (index)}
    <Pad
      command={commandFor(index + 1, scene.name)}
      cue={{ type: 'section', number: index + 1 }}
      colour={sceneColour(scene)}
      light={lightOf(index)}
      {learns}
    >
      <span class="clipped name">{scene.name}</span>
      <span class="detail">{noteOf(index, scene.bars)}</span>
    </Pad>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    grid-auto-rows: minmax(2.2em, 1fr);
    gap: var(--gap);
    min-height: 0;
    margin: -4px;
    padding: 4px;
    overflow-y: auto;
    font-size: calc(var(--unit) * 4.4);
  }
  .small {
    font-size: calc(var(--unit) * 3.3);
  }
  .name {
    flex: none;
    max-width: 100%;
  }
  .detail {
    font-size: 0.48em;
    font-weight: 600;
    opacity: 0.75;
  }
</style>
