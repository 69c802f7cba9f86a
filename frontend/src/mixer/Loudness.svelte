<!-- What the master measures. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { engine } from '../engine/mirror.svelte';
  import { resetMeters } from './commands';
  import { signed } from './gain';

  /** Figures that changed faster could not be read. */
  const READING_MS = 160;

  let reading = $state.raw(engine.meters?.master);
  $effect(() => {
    const timer = setInterval(() => (reading = engine.meters?.master), READING_MS);
    return () => clearInterval(timer);
  });

  const correlation = $derived(reading?.correlation ?? undefined);
  const frames = $derived(engine.effects.latencyFrames);
  const { sampleRate } = $derived(engine.runtime);
  const figure = (value: number | null | undefined) => (typeof value === 'number' ? signed(value) : '–');
</script>

{#snippet line(name: string, label: string, value: number | null | undefined)}
  <div class="row" title={label}>
    <span class="grow name">{name}</span>
    <span role="group" aria-label={label}>{figure(value)}</span>
  </div>
{/snippet}

<div class="loudness">
  <div class="row top">
    <span class="caption grow">LUFS</span>
    <CommandButton command={resetMeters} size={11} />
  </div>
  <strong role="group" aria-label="Integrated loudness" title="Integrated loudness, since the reset">
    {figure(reading?.integratedLufs)}
  </strong>
  {@render line('Short', 'Short-term loudness', reading?.shortTermLufs)}
  {@render line('Now', 'Momentary loudness', reading?.momentaryLufs)}
  <span class="caption">True peak</span>
  <div class:over={(reading?.truePeakDb ?? 0) > 0}>
    {@render line('dBTP', 'True peak', reading?.truePeakDb)}
  </div>
  <span class="caption">Phase</span>
  <div
    class="phase"
    role="meter"
    aria-label="Phase correlation"
    aria-valuemin="-1"
    aria-valuemax="1"
    aria-valuenow={Number((correlation ?? 0).toFixed(2))}
    title="Phase correlation: +1 is mono, and below 0 the sides cancel in mono"
  >
    {#if correlation !== undefined}
      <span class:over={correlation < 0} style:transform="scaleX({correlation})"></span>
    {/if}
  </div>
  <div class="row ends" aria-hidden="true"><span>−1</span><span>0</span><span>+1</span></div>
  {#if frames > 0}
    <span class="caption">Latency</span>
    <span role="group" aria-label="Latency" title="Effects delay every output by {frames} frames">
      {sampleRate > 0 ? `${((frames * 1000) / sampleRate).toFixed(1)} ms` : `${frames} frames`}
    </span>
  {/if}
</div>

<style>
  .loudness {
    display: flex;
    flex-direction: column;
    gap: 2px;
    width: 82px;
    padding: 0 8px 0 5px;
    contain: strict;
    font-size: var(--text-s);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .row {
    gap: 0;
  }
  .top {
    --control: 20px;
    margin: 2px -4px 0 0;
  }
  strong {
    font-size: 19px;
    font-weight: 600;
    line-height: 22px;
  }
  .name,
  .ends {
    color: var(--text-faint);
  }
  .loudness > .caption {
    margin-top: 9px;
  }
  .over {
    --good: var(--danger);
    color: var(--danger);
  }
  .phase {
    flex: none;
    height: 7px;
    margin-top: 2px;
    background: var(--meter-well);
  }
  .phase span {
    display: block;
    height: 100%;
    margin-left: 50%;
    background: var(--good);
    transform-origin: left;
  }
  .ends {
    justify-content: space-between;
    font-size: 8px;
  }
</style>
