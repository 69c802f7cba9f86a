<script lang="ts">
  import { formatBpm, parseNumber } from '../ui/format';
  import { draft } from './draft.svelte';
  import MapBlock from './MapBlock.svelte';
  import { setTempo } from './maps';
  import { tempoScale, tempoSpans, type TempoSpan } from './tempo-curve';
  import { viewport } from './viewport.svelte';

  const tempos = $derived(draft.song.tempos);
  const spans = $derived(tempoSpans(tempos, viewport.start, viewport.end, viewport.ticksIn(3)));
  const scale = $derived(tempoScale(tempos));

  const point = (tick: number, bpm: number) => `${viewport.xOf(tick)},${29.5 - Math.round(scale(bpm) * 10)}`;
  const curve = $derived(
    spans.map(
      ({ change, next, endBpm }) =>
        `${point(change.atTick, change.bpm)} ${point(next?.atTick ?? viewport.end, endBpm)}`,
    ),
  );

  function textOf({ change: { bpm }, endBpm }: TempoSpan): string {
    return endBpm === bpm
      ? formatBpm(bpm)
      : `${formatBpm(bpm)} ${endBpm > bpm ? '↗' : '↘'} ${formatBpm(endBpm)}`;
  }
</script>

<div role="group" aria-label="Tempo lane">
  <svg aria-hidden="true"><polyline points={curve.join(' ')} /></svg>
  {#each spans as span (span.change.atTick)}
    {@const { atTick, bpm } = span.change}
    <MapBlock
      change={{ kind: 'tempo', atTick }}
      endTick={span.next?.atTick}
      value={formatBpm(bpm)}
      text={textOf(span)}
      oncommit={(text) => setTempo(atTick, parseNumber(text))}
    />
  {/each}
</div>

<style>
  div {
    position: relative;
    height: 34px;
  }
  svg {
    width: 100%;
    height: 100%;
    fill: none;
    stroke: var(--tempo);
    stroke-opacity: 0.8;
    stroke-width: 1.25;
  }
</style>
