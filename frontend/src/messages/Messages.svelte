<script lang="ts">
  import { send } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import ExportProgress from '../project/ExportProgress.svelte';
  import Message from './Message.svelte';
  import { messages } from './messages.svelte';

  const lastError = $derived(engine.runtime.lastError);
</script>

<div class="messages">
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
    bottom: 6px;
    left: calc(50% - 240px);
    display: grid;
    grid-template-columns: 480px;
    gap: 6px;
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
