<!-- What is selected, and its settings. -->
<script lang="ts">
  import ClipInspector from '../audio/ClipInspector.svelte';
  import LaneInspector from '../automation/LaneInspector.svelte';
  import CommandButton from '../commands/CommandButton.svelte';
  import Field from '../ui/Field.svelte';
  import { capitalised, formatBpm, formatMeter, parseNumber } from '../ui/format';
  import { lengthName, placeName } from './bars';
  import { oneBarOnly } from './commands/bars.svelte';
  import { ramp } from './commands/edits';
  import { draft } from './draft.svelte';
  import { setMeter, setTempo } from './maps';
  import RegionInspector from './RegionInspector.svelte';
  import SectionInspector from './SectionInspector.svelte';
  import { selection } from './selection.svelte';

  const song = $derived(draft.song);
  const region = $derived(selection.region && draft.regionOf(selection.region.region.id)?.region);
  const clip = $derived(selection.clip && song.clips.get(selection.clip.clipId)?.clip);
  const { tempo, meter, section, lane, audioTrack } = $derived(selection);
</script>

{#snippet about(tone: string, name: string | undefined, start: number, end?: number)}
  <span class="swatch" style:background="var(--{tone})"></span>
  <div class="row grow about" aria-live="polite">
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
    <RegionInspector {region} />
  {:else if clip && audioTrack}
    <ClipInspector {clip} track={audioTrack} />
  {:else if section}
    <SectionInspector {section} />
  {:else if lane}
    <LaneInspector {lane} />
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
    <CommandButton command={oneBarOnly} text="One bar only" />
  {:else}
    <span class="note clipped">
      Drag an edge to stretch · Ctrl-drag copies · Alt turns snapping off · Right-click for more
    </span>
  {/if}
</section>

<style>
  section {
    container-type: inline-size;
    flex: none;
    gap: 8px;
    height: 38px;
    padding: 0 8px 0 12px;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
  section :global(.swatch) {
    flex: none;
    width: 9px;
    height: 9px;
    border-radius: 2px;
  }
  section :global(.about) {
    align-items: baseline;
    gap: 10px;
  }
  section :global(strong) {
    font-weight: 600;
  }
  section :global(.typed) {
    --field-height: 24px;
    --field-padding: 2px;
    flex: none;
    gap: 5px;
    text-align: center;
  }
  section :global(.typed .field) {
    width: 52px;
    font-variant-numeric: tabular-nums;
  }
  @container (width < 820px) {
    section :global(.spare) {
      display: none;
    }
  }
  @container (width < 640px) {
    section :global(.typed .note) {
      display: none;
    }
  }
  .value {
    width: 68px;
    text-align: center;
  }
  .refusal {
    color: var(--warning);
  }
</style>
