<script lang="ts">
  import type { ImportReport } from '../engine/protocol';
  import Dialog from '../ui/Dialog.svelte';
  import { capitalised, fileName } from '../ui/format';
  import { dialogs } from './dialogs.svelte';
  import Notices from './Notices.svelte';

  let { report }: { report: ImportReport } = $props();
</script>

<Dialog title="Imported {fileName(report.file)}" onclose={dialogs.close}>
  <p>{capitalised(report.summary)}. Saving makes a project of it, and leaves the file as it is.</p>
  {#if report.notices.length > 0}
    <h3 class="caption">Left out or changed</h3>
    <Notices label="Left out or changed" notices={report.notices} />
  {:else}
    <p>Nothing was left out.</p>
  {/if}
  {#snippet buttons()}
    <button class="button primary" onclick={dialogs.close}>Close</button>
  {/snippet}
</Dialog>

<style>
  p {
    margin-top: 6px;
    color: var(--text-soft);
  }
  h3 {
    margin: 16px 0 8px;
  }
</style>
