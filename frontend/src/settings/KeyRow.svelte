<!-- One command and its keys. -->
<script lang="ts">
  import { claimed, keysOf, rebound, rivals } from '../commands/bindings';
  import { idOf, type UiCommand } from '../commands/command';
  import { keyLabel, keyName } from '../commands/keys';
  import { changeSettings } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import { Plus, RotateCcw, X } from '../ui/icons';
  import { ask } from '../ui/question.svelte';

  let { command, heading, all }: { command: UiCommand; heading: string; all: readonly UiCommand[] } =
    $props();

  const NO_KEYS = [
    'Control',
    'Shift',
    'Alt',
    'AltGraph',
    'Meta',
    'Super',
    'CapsLock',
    'Dead',
    'Tab',
    'Unidentified',
  ];

  let listening = $state(false);
  const keys = $derived(keysOf(command));
  const usual = $derived(command.keys ?? []);

  async function give(wanted: readonly string[]): Promise<void> {
    const losers = rivals(engine.settings.keyBindings, all, command, wanted);
    if (losers.length > 0) {
      const taken = wanted
        .filter((key) => losers.some((it) => keysOf(it).includes(key)))
        .map(keyLabel)
        .join(' and ');
      const names = losers.map(({ label }) => `“${label}”`).join(' and ');
      const detail = `It belongs to ${names}. Give it to “${command.label}” instead?`;
      if (!(await ask(`${taken} is in use`, detail, ['Use it here']))) return;
    }
    await changeSettings((held) => ({ keyBindings: claimed(held.keyBindings, all, command, wanted) }));
  }

  function remove(key: string) {
    const others = keys.filter((other) => other !== key);
    return changeSettings((held) => ({ keyBindings: rebound(held.keyBindings, command, others) }));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!listening || NO_KEYS.includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    listening = false;
    const name = keyName(event);
    // The newest comes first, and so is the one that menus show.
    if (name !== 'Escape') void give([name, ...keys.filter((other) => other !== name)]);
  }
</script>

<div class="row command" data-command={idOf(command)} role="group" aria-label="Keys of {command.label}">
  <span class="clipped">{command.label}</span>
  <span class="note grow clipped">{heading}</span>
  {#each keys as key (key)}
    <button
      class="row key"
      aria-label="Take {key} from {command.label}"
      title="Remove this key"
      onclick={() => remove(key)}
    >
      {keyLabel(key)}<X size={11} />
    </button>
  {/each}
  <button
    class={listening ? 'button' : 'icon-button'}
    aria-label="Add a key to {command.label}"
    aria-pressed={listening}
    title="Add a key"
    onclick={({ currentTarget }) => (currentTarget.focus(), (listening = true))}
    onblur={() => (listening = false)}
    {onkeydown}
  >
    {#if listening}Press the keys, or Escape{:else}<Plus size={14} />{/if}
  </button>
  <button
    class="icon-button reset"
    aria-label="Reset the keys of {command.label}"
    title="Back to {usual.map(keyLabel).join(', ') || 'no key'}"
    disabled={keys.join(' ') === usual.join(' ')}
    onclick={() => give(usual)}
  >
    <RotateCcw size={13} />
  </button>
</div>

<style>
  .command {
    --control: 24px;
    padding: 4px 6px 4px 14px;
  }
  .key {
    flex: none;
    gap: 5px;
    height: 22px;
    padding: 0 5px 0 8px;
    border-radius: var(--radius);
    background: var(--raised);
    font-size: var(--text-s);
    font-weight: 550;
  }
  .key :global(svg) {
    color: var(--text-faint);
  }
  .key:hover :global(svg) {
    color: var(--danger);
  }
  .reset:disabled {
    visibility: hidden;
  }
</style>
