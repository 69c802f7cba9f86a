<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Dialog from '../ui/Dialog.svelte';

  let { width, ...dialog }: ComponentProps<typeof Dialog> & { width: number } = $props();
</script>

<div style:--width="{width}px"><Dialog {...dialog} /></div>

<style>
  div > :global(dialog[open]) {
    width: var(--width);
  }
</style>
