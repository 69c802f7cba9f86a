<script lang="ts">
  import { untrack } from 'svelte';
  import { engine } from '../engine/mirror.svelte';
  import FoldersDialog from '../library/FoldersDialog.svelte';
  import { messages } from '../messages/messages.svelte';
  import { fileName } from '../ui/format';
  import { dialogs } from './dialogs.svelte';
  import ImportDialog from './ImportDialog.svelte';
  import MidiExportDialog from './MidiExportDialog.svelte';
  import OwnNotesDialog from './OwnNotesDialog.svelte';
  import ReportDialog from './ReportDialog.svelte';

  const report = $derived(engine.importing?.report);
  const imports = $derived(report?.number);

  function announce(): void {
    if (!report) return;
    if (report.notices.length > 0) dialogs.open = { name: 'report' };
    else messages.show('info', `Imported ${fileName(report.file)}: ${report.summary}.`);
  }

  $effect(() => {
    if (imports) untrack(announce);
  });
</script>

{#if dialogs.open?.name === 'import'}
  <ImportDialog path={dialogs.open.path} spot={dialogs.open.spot} />
{:else if dialogs.open?.name === 'ownNotes'}
  <OwnNotesDialog />
{:else if dialogs.open?.name === 'report' && report}
  <ReportDialog {report} />
{:else if dialogs.open?.name === 'folders'}
  <FoldersDialog />
{:else if dialogs.open?.name === 'exportMidi'}
  <MidiExportDialog />
{/if}
