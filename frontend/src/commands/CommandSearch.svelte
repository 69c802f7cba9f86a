<script lang="ts">
  import { tick } from 'svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { matchesWords } from '../ui/format';
  import { Check, Search } from '../ui/icons';
  import { reveal, stepInList } from '../ui/list-keys';
  import { isEnabled, type UiCommand } from './command';
  import { shownKey } from './keys';
  import { allCommands } from './registry';

  let { onclose }: { onclose: () => void } = $props();

  let query = $state('');
  let cursor = $state(0);

  /** What can be run comes first, and of that, what is named most nearly by the query. */
  function rank(command: UiCommand): number {
    const [label, typed] = [command.label.toLowerCase(), query.trim().toLowerCase()];
    const tests = [label === typed, label.startsWith(typed), matchesWords(label, typed), true];
    return (isEnabled(command) ? 0 : tests.length) + tests.indexOf(true);
  }
  const found = $derived(
    allCommands()
      .filter(({ command, place }) => matchesWords(`${place} ${command.label}`, query))
      .sort((a, b) => rank(a.command) - rank(b.command)),
  );

  async function run(command: UiCommand | undefined): Promise<void> {
    if (!command || !isEnabled(command)) return;
    onclose();
    // The focus goes back first, as the command may want to move it.
    await tick();
    command.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    cursor = stepInList(event, cursor, found.length);
    if (event.key !== 'Enter') return;
    event.preventDefault();
    void run(found[cursor]?.command);
  }
</script>

<Dialog title="Search commands" bare {onclose}>
  <label class="row">
    <Search size={16} />
    <input
      class="grow"
      role="combobox"
      aria-label="Command"
      aria-expanded="true"
      aria-controls="found-commands"
      aria-activedescendant="found-command-{cursor}"
      placeholder="Search commands"
      spellcheck="false"
      bind:value={query}
      oninput={() => (cursor = 0)}
      {onkeydown}
    />
  </label>
  <div id="found-commands" role="listbox" aria-label="Commands">
    {#each found as { command, place }, index (index)}
      <button
        id="found-command-{index}"
        class="row"
        role="option"
        tabindex="-1"
        aria-selected={index === cursor}
        disabled={!isEnabled(command)}
        onclick={() => run(command)}
        {@attach index === cursor && reveal}
      >
        <span class="clipped">{command.label}</span>
        {#if command.checked}<Check size={13} />{/if}
        <span class="note grow clipped">{place}</span>
        {#if shownKey(command)}<kbd>{shownKey(command)}</kbd>{/if}
      </button>
    {:else}
      <p class="note">No command has those words.</p>
    {/each}
  </div>
</Dialog>

<style>
  label {
    gap: 10px;
    padding: 0 14px;
    border-bottom: 1px solid var(--line-strong);
    color: var(--text-faint);
  }
  input {
    height: 44px;
    outline: none;
    color: var(--text);
    font-size: var(--text-l);
  }
  [role='listbox'] {
    max-height: 342px;
    padding: 6px;
    overflow-y: auto;
  }
  button {
    gap: 10px;
    width: 100%;
    height: 30px;
    padding: 0 10px;
    border-radius: var(--radius);
    text-align: left;
  }
  button:enabled:hover {
    background: var(--hover);
  }
  button[aria-selected='true'] {
    background: var(--accent-soft);
  }
  p {
    padding: 10px;
  }
</style>
