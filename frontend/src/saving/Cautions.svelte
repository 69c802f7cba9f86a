<!-- What puts the open song at risk. Each stays for as long as it holds. -->
<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import { messages } from '../messages/messages.svelte';
  import { overwriteSong, saveSong, saveSongAs } from '../project/files';
  import { TriangleAlert } from '../ui/icons';
  import { act } from './desk.svelte';

  type Remedies = Record<string, () => unknown>;

  const { file, openElsewhere, journalProblem } = $derived(engine.saving);
  const saveAs: Remedies = { 'Save as…': saveSongAs };

  async function reload(): Promise<void> {
    if (await act({ type: 'reload' })) messages.show('info', 'Loaded. Undo brings your version back.');
  }
</script>

{#snippet caution(headline: string, detail: string, remedies: Remedies)}
  <section class="caution row" role="alert" aria-label={headline}>
    <TriangleAlert size={15} />
    <span class="grow clipped" title={detail}><b>{headline}</b>{detail}</span>
    {#each Object.entries(remedies) as [label, run] (label)}
      <button class="button" onclick={run}>{label}</button>
    {/each}
  </section>
{/snippet}

{#if file === 'changed'}
  {@render caution('Changed on disk', 'Another program has saved this song.', {
    'Load theirs': reload,
    'Save mine': overwriteSong,
  })}
{:else if file === 'missing'}
  {@render caution('File is gone', 'This song’s file has been moved or deleted.', {
    'Save again': saveSong,
    ...saveAs,
  })}
{:else if openElsewhere}
  {@render caution(
    'Open twice',
    'Another Backbeat has this song open. You will be told if it saves.',
    saveAs,
  )}
{/if}
{#if journalProblem !== null}
  {@render caution('No crash protection', `Unsaved changes cannot be written to ${journalProblem}`, {
    'Save now': saveSong,
  })}
{/if}

<style>
  section {
    --control: 24px;
    --raised: color-mix(in srgb, var(--text) 11%, transparent);
    flex: none;
    height: 34px;
    padding: 0 12px;
    border-bottom: 1px solid var(--edge);
    background: color-mix(in srgb, var(--warning) 14%, var(--panel));
  }
  section > :global(svg),
  b {
    color: var(--warning);
  }
  b {
    margin-right: 10px;
  }
</style>
