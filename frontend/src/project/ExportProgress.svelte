<script lang="ts">
  import { untrack } from 'svelte';
  import CommandButton from '../commands/CommandButton.svelte';
  import { engine } from '../engine/mirror.svelte';
  import type { ExportProgress } from '../engine/protocol';
  import { messages } from '../messages/messages.svelte';
  import { formatTime } from '../ui/format';
  import { cancelExport } from './commands';

  function announce(progress: ExportProgress | null): void {
    if (progress?.state === 'failed') messages.show('error', progress.message);
    if (progress?.state === 'cancelled') messages.show('info', 'The export was cancelled.');
    if (progress?.state !== 'done') return;
    messages.show('info', `Exported ${formatTime(progress.seconds)} of audio to ${progress.path}`);
    for (const notice of progress.notices) messages.show('warning', notice);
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
