<!-- Asks for the name under which the song's drums are kept. -->
<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';
  import { act } from './actions';
  import { closeKitDialog } from './dialogs.svelte';
  import { kitName, offeredKits, type Origin } from './offered';

  const hasKit = (origin: Origin, name: string): boolean =>
    offeredKits().some((kit) => kit.origin === origin && kit.name.toLowerCase() === name.toLowerCase());

  let typed = $state(hasKit('own', kitName()) ? kitName() : `My ${kitName()}`);

  const name = $derived(typed.trim());
  const replace = $derived(hasKit('own', name));
  const isReserved = $derived(hasKit('builtIn', name));
  const canSave = $derived(name !== '' && !isReserved);

  function save(event: SubmitEvent): void {
    event.preventDefault();
    if (!canSave) return;
    void act({ type: 'save', name, replace });
    closeKitDialog();
  }
</script>

<Dialog title="Save kit" onclose={closeKitDialog}>
  <p>Keeps the drums’ sounds, with copies of their samples, for other songs. The mix stays with this song.</p>
  <form id="save-kit" onsubmit={save}>
    <input
      class="text-box"
      aria-label="Kit name"
      spellcheck="false"
      bind:value={typed}
      {@attach (input) => queueMicrotask(() => (input.focus(), input.select()))}
    />
  </form>
  <div class="note" role="status">
    {#if isReserved}A built-in kit has this name.{:else if replace}This replaces your kit of that name.{/if}
  </div>
  {#snippet buttons()}
    <button class="button" onclick={closeKitDialog}>Cancel</button>
    <button class="button primary" form="save-kit" aria-label="Save to my kits" disabled={!canSave}>
      {replace ? 'Replace' : 'Save'}
    </button>
  {/snippet}
</Dialog>

<style>
  p {
    color: var(--text-soft);
  }
  input {
    width: 100%;
    margin: 14px 0 6px;
  }
  .note {
    height: 1.35em;
    margin-bottom: -10px;
    color: var(--warning);
  }
</style>
