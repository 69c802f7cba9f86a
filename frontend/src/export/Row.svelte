<!-- One line of the export dialog: a name, and its controls. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { name = '', children }: { name?: string; children: Snippet } = $props();
</script>

<div class="line">
  <span>{name}</span>
  <div class="row">{@render children()}</div>
</div>

<style>
  .line {
    display: grid;
    grid-template-columns: 96px minmax(0, 1fr);
    margin-top: 6px;
  }
  span {
    color: var(--text-soft);
    line-height: 28px;
  }
  .row {
    gap: 10px;
  }
  .row > :global([role='group']) {
    flex: 1;
  }
</style>
