<!-- One row of a card: what it is on the left, its controls on the right. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { name, about, children }: { name: string; about?: string; children?: Snippet } = $props();
</script>

<div class="row setting">
  <div class="grow">
    <div class="clipped name">{name}</div>
    {#if about}<div class="note">{about}</div>{/if}
  </div>
  <div class="row controls">{@render children?.()}</div>
</div>

<style>
  .setting {
    --chooser-width: 200px;
    --fader-width: 200px;
    gap: 32px;
    padding: 7px 10px 7px 14px;
  }
  .name {
    font-weight: 500;
  }
  .note {
    margin: 1px 0 2px;
    font-size: 11.5px;
  }
  .controls {
    gap: 8px;
    min-height: var(--control);
  }
  .controls > :global(input.field) {
    width: 68px;
    text-align: center;
  }
</style>
