<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { act } from './actions';
  import MatchDialog from './MatchDialog.svelte';
  import Progress from './Progress.svelte';

  const { proposal, listening } = $derived(engine.finding ?? { proposal: null, listening: null });
  const cancel = () => act({ type: 'cancel' });
</script>

{#if proposal}
  <MatchDialog {proposal} />
{:else if listening?.isForTempo}
  <Dialog title="Match tempo" onclose={cancel}>
    <p class="clipped">Listening to {listening.name}…</p>
    <Progress fraction={listening.fraction} />
    {#snippet buttons()}<button class="button" onclick={cancel}>Cancel</button>{/snippet}
  </Dialog>
{/if}

<style>
  p {
    margin-bottom: 10px;
    color: var(--text-soft);
  }
</style>
