<!-- A dialog that searches a list, and runs the entry that is chosen. -->
<script lang="ts">
  import { tick, type Snippet } from 'svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { capitalised, matchesWords } from '../ui/format';
  import { Check, Search } from '../ui/icons';
  import { reveal, stepInList } from '../ui/list-keys';
  import { isEnabled, type UiCommand } from './command';
  import { shownKey } from './keys';

  interface Props {
    title: string;
    /** What an entry is, such as `command`. */
    noun: string;
    /** A `place` is shown beside its entry, and searched too. */
    entries: readonly { command: UiCommand; place: string }[];
    onclose: () => void;
    footer?: Snippet;
  }
  let { title, noun, entries, onclose, footer }: Props = $props();

  const MOST_LISTED = 500;

  let query = $state('');
  let cursor = $state(0);

  /** What can be run comes first, and of that, what is named most nearly by the query. */
  function rank(command: UiCommand): number {
    const [label, typed] = [command.label.toLowerCase(), query.trim().toLowerCase()];
    const tests = [label === typed, label.startsWith(typed), matchesWords(label, typed), true];
    return (isEnabled(command) ? 0 : tests.length) + tests.indexOf(true);
  }
  const found = $derived(
    entries
      .filter(({ command, place }) => matchesWords(`${place} ${command.label}`, query))
      .sort((a, b) => rank(a.command) - rank(b.command)),
  );
  const listed = $derived(found.slice(0, MOST_LISTED));

  async function run(command: UiCommand | undefined): Promise<void> {
    if (!command || !isEnabled(command)) return;
    onclose();
    // The focus goes back first, as the command may want to move it.
    await tick();
    command.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    cursor = stepInList(event, cursor, listed.length);
    if (event.key !== 'Enter') return;
    event.preventDefault();
    void run(listed[cursor]?.command);
  }
</script>

<Dialog {title} bare {onclose}>
  <label class="row">
    <Search size={16} />
    <input
      class="grow"
      role="combobox"
      aria-label={capitalised(noun)}
      aria-expanded="true"
      aria-controls="found-commands"
      aria-activedescendant="found-command-{cursor}"
      placeholder={title}
      spellcheck="false"
      bind:value={query}
      oninput={() => (cursor = 0)}
      {onkeydown}
    />
  </label>
  <div id="found-commands" role="listbox" aria-label="{capitalised(noun)}s">
    {#each listed as { command, place }, index (index)}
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
      <p class="note">No {noun} has those words.</p>
    {/each}
    {#if found.length > listed.length}<p class="note">
        Type to search {found.length - listed.length} more.
      </p>{/if}
  </div>
  {#if footer}<footer class="row">{@render footer()}</footer>{/if}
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
  [role='option'] {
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
  footer {
    padding: 6px 6px 6px 16px;
    border-top: 1px solid var(--line-strong);
  }
  p {
    padding: 10px;
  }
</style>
