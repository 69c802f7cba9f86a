<!-- A few choices, side by side. -->
<script lang="ts">
  import type { UiCommand } from '../commands/command';

  let { label, entries }: { label: string; entries: readonly UiCommand[] } = $props();
</script>

<div role="group" aria-label={label}>
  {#each entries as entry (entry.label)}
    <button aria-pressed={entry.checked} title={entry.hint} onclick={() => entry.run()}>{entry.label}</button>
  {/each}
</div>

<style>
  div {
    display: flex;
    padding: 2px;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) + 2px);
    background: var(--well);
  }
  button {
    flex: 1 1 auto;
    height: 22px;
    padding: 0 10px;
    border-radius: var(--radius);
    color: var(--text-soft);
    font-weight: 500;
    white-space: nowrap;
  }
  button:hover,
  [aria-pressed='true'] {
    color: var(--text);
  }
  [aria-pressed='true'] {
    background: var(--raised);
  }
</style>
