<script lang="ts">
  import { send } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import ExportProgress from '../project/ExportProgress.svelte';
  import Message from './Message.svelte';
  import { messages } from './messages.svelte';

  const lastError = $derived(engine.runtime.lastError);

  /** The refusal of what was asked in a dialog must not lie dimmed behind it. */
  function raiseOverDialog(element: HTMLElement) {
    if (messages.shown.at(-1)?.level !== 'error' || !document.querySelector('dialog:modal')) return;
    element.showPopover();
    return () => element.hidePopover();
  }
</script>

<div class="messages" popover="manual" {@attach raiseOverDialog}>
  {#each messages.shown as message (message)}
    <Message {...message} ondismiss={() => messages.dismiss(message)} />
  {/each}
  {#if lastError !== null && !messages.shown.some(({ text }) => text === lastError)}
    <Message level="error" text={lastError} ondismiss={() => send({ type: 'dismissError' })} />
  {/if}
  <ExportProgress />
</div>

<style>
  .messages {
    position: fixed;
    z-index: 20;
    inset: auto auto 6px calc(50% - 240px);
    display: grid;
    grid-template-columns: 480px;
    gap: 6px;
    height: auto;
    overflow: visible;
    border: 0;
    background: none;
    color: inherit;
  }
  :global(body:has(.offer)) .messages {
    bottom: 72px;
  }
  .messages > :global(*) {
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-l);
    background: var(--popup);
    box-shadow: var(--shadow);
  }
</style>
