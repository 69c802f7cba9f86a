<!-- What would be composed, or why nothing would. -->
<script lang="ts">
  import type { Outline } from '../engine/protocol';
  import { colourOf } from '../timeline/sections';
  import { capitalised, formatBpm, formatMeter, formatTime, plural } from '../ui/format';

  let { outline, refusal }: { outline: Outline | undefined; refusal: string | undefined } = $props();

  function summary({ family, meter, bpm, sections, seconds }: Outline): string {
    const bars = sections.reduce((sum, section) => sum + section.bars, 0);
    const time = formatTime(Math.round(seconds)).replace(/\.0$/, '');
    return [family.name, formatMeter(meter), `${formatBpm(bpm)} bpm`, plural(bars, 'bar'), time].join(' · ');
  }
</script>

<div class="outline">
  <ol class:stale={refusal !== undefined} aria-label="Sections to compose">
    {#each outline?.sections ?? [] as { name, bars }, index (index)}
      <li style:flex="{bars} 1 0" style:--colour={colourOf({ name })} title="{name}, {plural(bars, 'bar')}">
        <span class="clipped">{name}</span>
        <span class="note clipped">{bars}</span>
      </li>
    {/each}
  </ol>
  {#if refusal !== undefined}
    <p class="refusal" role="alert">{capitalised(refusal)}.</p>
  {:else if outline}
    <p role="status" aria-label="Outline">
      <strong>{summary(outline)}</strong>
      <span class="note">{outline.notices.join(' ')}</span>
    </p>
  {/if}
</div>

<style>
  .outline {
    display: grid;
    grid-template: 42px 36px / minmax(0, 1fr);
    gap: 7px;
  }
  ol {
    display: flex;
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--well);
  }
  .stale {
    opacity: 0.35;
  }
  li {
    display: grid;
    align-content: center;
    min-width: 0;
    border-right: 1px solid var(--popup);
    background: color-mix(in srgb, var(--colour) 28%, transparent);
    box-shadow: inset 0 -2px var(--colour);
    font-size: var(--text-s);
    font-weight: 600;
    text-align: center;
  }
  li .note {
    color: var(--text-soft);
    font-weight: 450;
  }
  p {
    overflow: hidden auto;
    overflow-wrap: anywhere;
  }
  strong {
    display: block;
    font-weight: 600;
  }
  .refusal {
    color: var(--warning);
  }
</style>
