<!-- What an export came to. It stays until it is dismissed, or the next one begins. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import type { ExportReport } from '../engine/protocol';
  import { fileName, folderOf, formatTime, plural } from '../ui/format';
  import { TriangleAlert, X } from '../ui/icons';
  import { decibels, signedDecibels } from './figures';

  let { report, ondismiss }: { report: ExportReport; ondismiss: () => void } = $props();

  const { path, stems, seconds, lufs, truePeak, gain, notices } = $derived(report);
</script>

<div class="report" role="status" aria-label="Export result">
  <CircleCheck size={16} />
  <div class="grow body">
    <p>Exported {formatTime(seconds)} of audio to {path}</p>
    {#if stems[0] !== undefined}
      <p class="stems" title={stems.map(fileName).join('\n')}>
        and {plural(stems.length, 'stem')} to “{fileName(folderOf(stems[0]))}”
      </p>
    {/if}
    <dl>
      {#if lufs !== null}
        <div>
          <dt class="caption">Loudness</dt>
          <dd>{decibels(lufs)} <span>LUFS</span></dd>
        </div>
      {/if}
      {#if truePeak !== null}
        <div>
          <dt class="caption">True peak</dt>
          <dd class:over={truePeak >= 0.05}>{signedDecibels(truePeak)} <span>dBTP</span></dd>
        </div>
      {/if}
      {#if gain !== null}
        <div>
          <dt class="caption">Normalised by</dt>
          <dd>{signedDecibels(gain)} <span>dB</span></dd>
        </div>
      {/if}
    </dl>
    {#each notices as notice, index (index)}
      <p class="notice"><TriangleAlert size={14} />{notice}</p>
    {/each}
  </div>
  <button class="icon-button" aria-label="Dismiss" title="Dismiss" onclick={ondismiss}>
    <X size={14} />
  </button>
</div>

<style>
  .report {
    display: flex;
    gap: 10px;
    padding: 6px 6px 12px 12px;
  }
  .report > :global(svg) {
    margin-top: 5px;
    color: var(--good);
  }
  .body {
    max-height: 40vh;
    padding-top: 5px;
    overflow-y: auto;
    overflow-wrap: anywhere;
    -webkit-user-select: text;
    user-select: text;
  }
  .stems,
  span {
    color: var(--text-soft);
  }
  dl {
    display: flex;
    gap: 28px;
  }
  dt {
    margin-top: 10px;
  }
  dd {
    font-size: var(--text-l);
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
  span {
    font-size: var(--text-s);
    font-weight: 450;
  }
  .over {
    color: var(--danger);
  }
  .notice {
    display: flex;
    gap: 8px;
    margin-top: 10px;
  }
  .notice > :global(svg) {
    margin-top: 2px;
    color: var(--warning);
  }
</style>
