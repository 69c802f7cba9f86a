<!-- What is selected, and its settings. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { endOf } from '../engine/song';
  import Field from '../ui/Field.svelte';
  import { capitalised, formatBpm, formatMeter, parseNumber } from '../ui/format';
  import Segments from '../ui/Segments.svelte';
  import { lengthName, placeName } from './bars';
  import { ramp, stretchModes } from './commands/edits';
  import { draft } from './draft.svelte';
  import { setMeter, setTempo } from './maps';
  import { selection } from './selection.svelte';

  const song = $derived(draft.song);
  const region = $derived(selection.region && song.regions.get(selection.region.region.id)?.region);
  const { tempo, meter } = $derived(selection);
</script>

{#snippet about(tone: string, name: string | undefined, start: number, end?: number)}
  <span class="swatch" style:background="var(--{tone})"></span>
  <div class="row grow" aria-live="polite">
    <strong class="clipped">{name}</strong>
    <span class="note clipped">
      {capitalised(placeName(song.meters, start))}{end === undefined
        ? ''
        : ` · ${lengthName(song.meters, start, end)}`}
    </span>
  </div>
{/snippet}

<section class="row" aria-label="Selection">
  {#if draft.refusal}
    <span class="refusal clipped" role="alert">{capitalised(draft.refusal)}</span>
  {:else if region}
    {@render about(region.type, song.patterns.get(region.patternId)?.name, region.startTick, endOf(region))}
    <span class="note">Stretch</span>
    <Segments label="When stretched" entries={stretchModes} />
  {:else if tempo}
    {@render about('tempo', 'Tempo', tempo.atTick)}
    <div class="value">
      <Field
        label="Selected tempo"
        value={formatBpm(tempo.bpm)}
        oncommit={(text) => setTempo(tempo.atTick, parseNumber(text))}
        onstep={(step) => setTempo(tempo.atTick, tempo.bpm + step)}
      />
    </div>
    <CommandButton command={ramp} text="Ramp to next" size={14} />
  {:else if meter}
    {@render about('meter', 'Meter', meter.startTick, meter.endTick ?? undefined)}
    <div class="value">
      <Field
        label="Selected meter"
        value={formatMeter(meter.meter)}
        oncommit={(text) => setMeter(meter.startTick, text)}
      />
    </div>
  {:else}
    <span class="note clipped">
      Drag a region’s edge to stretch it · Alt turns snapping off · Ctrl and the wheel zoom
    </span>
  {/if}
</section>

<style>
  section {
    flex: none;
    gap: 8px;
    height: 38px;
    padding: 0 8px 0 12px;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
  .swatch {
    flex: none;
    width: 9px;
    height: 9px;
    border-radius: 2px;
  }
  .grow {
    align-items: baseline;
    gap: 10px;
  }
  strong {
    font-weight: 600;
  }
  .value {
    width: 68px;
    text-align: center;
  }
  .refusal {
    color: var(--warning);
  }
</style>
