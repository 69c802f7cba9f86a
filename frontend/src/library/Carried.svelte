<!-- The name of what is being dragged, beside the pointer. -->
<script lang="ts">
  import { hand, nameOf } from './hand.svelte';
</script>

{#if hand.holding}
  {@const { item, pointer } = hand.holding}
  <div
    style:transform="translate({pointer.x + 12}px, {pointer.y + 14}px)"
    style:border-color="var(--{item.kind === 'pattern' ? item.pattern.type : item.kind})"
  >
    {nameOf(item)}
  </div>
{/if}

<style>
  div {
    position: fixed;
    z-index: 40;
    top: 0;
    left: 0;
    padding: 3px 9px;
    border: 1px solid;
    border-radius: var(--radius);
    background: var(--popup);
    font-weight: 550;
    pointer-events: none;
    will-change: transform;
  }
</style>
