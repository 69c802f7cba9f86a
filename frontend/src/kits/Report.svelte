<!-- What was read of a kit's file, and what was not. -->
<script lang="ts">
  import type { KitReport } from '../engine/protocol';
  import Dialog from '../ui/Dialog.svelte';
  import { plural } from '../ui/format';
  import { closeKitDialog } from './dialogs.svelte';
  import { formatBytes } from './offered';

  let { report }: { report: KitReport } = $props();

  const unlisted = $derived(report.missingCount - report.missing.length);
</script>

<Dialog title={report.name} width={580} onclose={closeKitDialog}>
  <p>{report.format} · {plural(report.drums, 'drum')} · about {formatBytes(report.bytes)} in memory</p>
  <p class="note">{report.id}</p>
  {#if report.missingCount > 0}
    <h3 class="caption missing">{plural(report.missingCount, 'missing file')}</h3>
    <ul aria-label="Missing files">
      {#each report.missing as path (path)}<li>{path}</li>{/each}
      {#if unlisted > 0}<li>and {unlisted} more</li>{/if}
    </ul>
  {/if}
  <h3 class="caption">Ignored</h3>
  <ul aria-label="What was ignored">
    {#each report.ignored as line (line)}
      {@const [what, ...where] = line.split(': ')}
      <li><strong>{what}</strong> {where.join(': ')}</li>
    {:else}
      <li>Nothing: the kit plays as its file describes it.</li>
    {/each}
  </ul>
  {#snippet buttons()}
    <button class="button primary" onclick={closeKitDialog}>Close</button>
  {/snippet}
</Dialog>

<style>
  p,
  li {
    overflow-wrap: anywhere;
    -webkit-user-select: text;
    user-select: text;
  }
  h3 {
    margin: 16px 0 6px;
  }
  .missing {
    color: var(--warning);
  }
  ul {
    max-height: 200px;
    padding: 6px 10px;
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
    color: var(--text-soft);
  }
  li {
    padding: 3px 0;
  }
  strong {
    display: block;
    color: var(--text);
    font-weight: 500;
  }
</style>
