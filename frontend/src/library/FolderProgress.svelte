<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { engine } from '../engine/mirror.svelte';
  import { stopReading } from './folders';

  const reading = $derived(engine.importing?.folders.filter((folder) => folder.reading) ?? []);
  const files = $derived(reading.reduce((sum, folder) => sum + folder.files, 0));
  const read = $derived(reading.reduce((sum, folder) => sum + folder.filesRead, 0));
</script>

<!-- A folder that is read in a blink has reported no files yet. -->
{#if files > 0}
  <div class="row">
    <span class="note">Reading {files.toLocaleString('en')} files</span>
    <progress class="grow" aria-label="Reading folders" max={files} value={read}></progress>
    <CommandButton command={stopReading} text="Stop" />
  </div>
{/if}

<style>
  div {
    --control: 22px;
    padding: 4px 8px 4px 12px;
    font-size: var(--text-s);
  }
  progress {
    width: 0;
  }
</style>
