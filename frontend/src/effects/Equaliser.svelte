<!-- The EQ's curve over the spectrum of what leaves it, and the knobs of the chosen band. -->
<script lang="ts">
  import { choices } from '../commands/command';
  import { equaliserCurve } from '../engine/client';
  import { latestOnly } from '../engine/latest';
  import { engine } from '../engine/mirror.svelte';
  import { watchSpectrum } from '../mixer/controls';
  import Segments from '../ui/Segments.svelte';
  import BandHandle from './BandHandle.svelte';
  import { BANDS, FIRST_BELL, rangeOf } from './bands';
  import Control from './Control.svelte';
  import { Falling } from './falling.svelte';
  import { frequencyTicks, type Picture, type Point } from './pictures';
  import Plot from './Plot.svelte';
  import type { Settings, Values } from './settings.svelte';

  let { settings }: { settings: Settings } = $props();

  const CURVE_POINTS = 400;
  const SPECTRUM_DB = 78;
  /** From the lowest band to the highest. At 3 dB an octave, pink noise looks level. */
  const TILT_DB = 30;

  let chosen = $state.raw(FIRST_BELL);
  let curve = $state.raw<readonly number[]>([0, 0]);

  const range = $derived(rangeOf(settings));
  const effectId = $derived(settings.effect.id);
  const spectrum = new Falling(-120, 45, () => engine.meters?.spectrum);

  const spread = (values: readonly number[], y: (value: number, x: number) => number) =>
    values.map((value, index): Point => [index / (values.length - 1), y(value, index / (values.length - 1))]);

  const picture: Picture = $derived({
    label: 'The EQ’s curve',
    lines: [{ style: 'area', points: spread(curve, (gain) => Math.max(-1, 0.5 + gain / range / 2)) }],
    across: frequencyTicks([50, 100, 200, 500, 1000, 2000, 5000, 10_000]),
    up: [-1, 0, 1].map((side) => [0.5 + side * 0.3, side ? `${side < 0 ? '−' : '+'}${range * 0.6}` : '']),
  });
  const backdrop = $derived(
    spread(spectrum.values, (level, x) => Math.max(0, 1 + (level + (x - 0.4) * TILT_DB) / SPECTRUM_DB)),
  );

  const drawing = latestOnly(async (values: Values) => (curve = await equaliserCurve(values, CURVE_POINTS)));
  /** As text, so that a meter reading that changes no value asks for no curve. */
  const drawn = $derived(JSON.stringify({ ...settings.values, output: 0 }));
  $effect(() => drawing.push(JSON.parse(drawn) as Values));

  $effect(() => {
    watchSpectrum(effectId);
    return () => watchSpectrum(null);
  });

  const bands = choices(
    BANDS.map((band) => [band, band.sign, band.name]),
    () => chosen,
    (band) => (chosen = band),
  );
</script>

<div class="body">
  <Plot {picture} base={0.5} {backdrop}>
    {#each BANDS as band (band.id)}
      <BandHandle {settings} {band} {range} isChosen={band === chosen} onchoose={() => (chosen = band)} />
    {/each}
  </Plot>
  <div class="below">
    <div class="band">
      <span class="caption">{chosen.name}</span>
      <Segments label="Band" entries={bands} />
    </div>
    {#each chosen.isCut ? ['Frequency', 'Slope'] : ['Frequency', 'Gain', 'Q'] as name (chosen.id + name)}
      <Control {settings} id={chosen.id + name} label={name} />
    {/each}
    <div class="output"><Control {settings} id="output" /></div>
  </div>
</div>

<style>
  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 5px;
    min-height: 0;
    padding: 0 8px 4px;
  }
  .below {
    --knob: 28px;
    display: grid;
    grid-template-columns: 1fr repeat(4, clamp(56px, 12cqw, 72px));
    align-items: center;
  }
  .band {
    display: grid;
    gap: 4px;
    max-width: 260px;
    padding-right: 6px;
    font-size: 10px;
  }
  .band :global(button) {
    flex-basis: 0;
    padding: 0;
  }
  .output {
    grid-column: 5;
    border-left: 1px solid var(--line);
  }
</style>
