<!-- The name of what is being dragged, beside the pointer. -->
<script lang="ts">
  import { hand, nameOf } from './hand.svelte';
</script>

{#if hand.holding}
  {@const { item, pointer, says, tip } = hand.holding}
  <div
    class="carried"
    style:transform="translate({pointer.x + 12}px, {pointer.y + 14}px)"
    style:border-color="var(--{item.kind === 'pattern' ? item.pattern.type : item.kind}, var(--line-strong))"
  >
    {nameOf(item)}{#if says}<span>{says}</span>{/if}
    {#if tip}<p class="note">{tip}</p>{/if}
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
  span {
    margin-left: 8px;
    color: var(--accent);
  }
  p {
    font-weight: 450;
  }
</style>
