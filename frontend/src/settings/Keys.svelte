<script lang="ts">
  import { keysOf } from '../commands/bindings';
  import { keyLabel } from '../commands/keys';
  import { allCommands } from '../commands/registry';
  import { changeSettings } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import { matchesWords } from '../ui/format';
  import { Search } from '../ui/icons';
  import { ask } from '../ui/question.svelte';
  import Group from './Group.svelte';
  import KeyRow from './KeyRow.svelte';

  let query = $state('');

  const listed = $derived(allCommands().filter(({ command }) => !command.passing));
  const all = $derived(listed.map(({ command }) => command));
  const found = $derived(
    listed.filter(({ command, place }) =>
      matchesWords(`${place} ${command.label} ${keysOf(command).map(keyLabel).join(' ')}`, query),
    ),
  );
  const menus = $derived([...new Set(found.map(({ menu }) => menu))]);

  async function resetAll(): Promise<void> {
    if (await ask('Reset every key?', 'All commands go back to their usual keys.', ['Reset']))
      await changeSettings({ keyBindings: {} });
  }
</script>

<div class="row tools">
  <label class="row grow text-box search-box">
    <Search size={13} />
    <input
      class="grow"
      aria-label="Search the keys"
      placeholder="Search by command or key"
      spellcheck="false"
      bind:value={query}
    />
  </label>
  <button class="button" disabled={Object.keys(engine.settings.keyBindings).length === 0} onclick={resetAll}>
    Reset all
  </button>
</div>
{#each menus as title (title)}
  <Group {title}>
    {#each found.filter(({ menu }) => menu === title) as { command, heading }, index (index)}
      <KeyRow {command} {heading} {all} />
    {/each}
  </Group>
{:else}
  <p class="note">No command has those words.</p>
{/each}

<style>
  .tools {
    --control: 30px;
    gap: 8px;
    margin-top: 20px;
  }
  label {
    height: var(--control);
  }
  p {
    margin-top: 24px;
  }
</style>
