<script lang="ts">
  import { panel } from './panel.svelte';
</script>

{#if panel.open.value}<aside aria-label="Editor" style:height="{panel.height.value}px"></aside>{/if}

<style>
  aside {
    max-height: calc(100vh - 400px);
    border-top: 1px solid var(--edge);
    background: var(--panel);
  }
</style>
