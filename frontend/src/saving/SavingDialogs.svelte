<script lang="ts">
  import { untrack } from 'svelte';
  import { engine } from '../engine/mirror.svelte';
  import { savingDialogs } from './desk.svelte';
  import Recovery from './Recovery.svelte';
  import Versions from './Versions.svelte';

  let hasOffered = false;

  $effect(() => {
    if (hasOffered || engine.saving.leftUnsaved.length === 0) return;
    hasOffered = true;
    untrack(() => (savingDialogs.open ??= 'recovery'));
  });
</script>

{#if savingDialogs.open === 'recovery'}<Recovery />{:else if savingDialogs.open === 'versions'}<Versions
  />{/if}
