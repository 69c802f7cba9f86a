<!-- How far an effect is turning the sound down. The bars hang from the top. -->
<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import { watchMeters } from '../mixer/watch';
  import { Falling } from './falling.svelte';

  let { effectId, bands }: { effectId: string; bands?: readonly string[] } = $props();

  const DEEPEST_DB = 24;

  const reductions = new Falling(0, 30, () => engine.meters?.reductions.find(([id]) => id === effectId)?.[1]);
  const greatest = $derived(Math.max(0, ...reductions.values));

  $effect(watchMeters);
</script>

<div class="reduction" title="Gain reduction in dB">
  <div class="bars">
    {#each bands ?? [''] as name, index (name)}
      {@const decibels = reductions.values[index] ?? 0}
      <div
        role="meter"
        aria-label={name ? `${name} gain reduction` : 'Gain reduction'}
        aria-valuemin={0}
        aria-valuemax={DEEPEST_DB}
        aria-valuenow={Number(decibels.toFixed(1))}
      >
        <!-- The first few decibels matter most, and get the most room. -->
        <span style:transform="scaleY({Math.sqrt(Math.min(1, decibels / DEEPEST_DB))})"></span>
      </div>
    {/each}
  </div>
  <span class="figure">{greatest < 0.05 ? 'GR' : `−${greatest.toFixed(greatest < 9.95 ? 1 : 0)}`}</span>
</div>

<style>
  .reduction,
  .bars {
    display: flex;
    justify-content: center;
    gap: 2px;
  }
  .reduction {
    flex-direction: column;
    width: 28px;
  }
  .bars {
    flex: 1;
  }
  [role='meter'] {
    display: flex;
    flex: 0 1 12px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--meter-well);
  }
  [role='meter'] span {
    flex: 1;
    transform-origin: top;
    background: var(--warning);
  }
  .figure {
    color: var(--text-soft);
    font-size: 10px;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
</style>
