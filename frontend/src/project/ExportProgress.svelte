<script lang="ts">
  import { untrack } from 'svelte';
  import CommandButton from '../commands/CommandButton.svelte';
  import { engine } from '../engine/mirror.svelte';
  import type { ExportProgress } from '../engine/protocol';
  import Report from '../export/Report.svelte';
  import { messages } from '../messages/messages.svelte';
  import { cancelExport } from './commands';

  let dismissed = $state.raw<ExportProgress | null>(null);

  function announce(progress: ExportProgress | null): void {
    if (progress?.state === 'failed') messages.show('error', progress.message);
    if (progress?.state === 'cancelled') messages.show('info', 'The export was cancelled.');
  }

  $effect(() => {
    const progress = engine.exporting;
    untrack(() => announce(progress));
  });
</script>

{#if engine.exporting?.state === 'running'}
  {@const percent = Math.round(engine.exporting.fraction * 100)}
  <div class="export row">
    Exporting
    <div class="grow" role="progressbar" aria-label="Export" aria-valuenow={percent}>
      <div style:width="{percent}%"></div>
    </div>
    <CommandButton command={cancelExport} text="Cancel" />
  </div>
{:else if engine.exporting?.state === 'finished' && engine.exporting !== dismissed}
  <Report report={engine.exporting} ondismiss={() => (dismissed = engine.exporting)} />
{/if}

<style>
  .export {
    gap: 12px;
    padding: 6px 6px 6px 12px;
  }
  [role='progressbar'] {
    overflow: hidden;
    border-radius: 2px;
    background: var(--line-strong);
  }
  [role='progressbar'] div {
    height: 4px;
    background: var(--accent);
  }
</style>
