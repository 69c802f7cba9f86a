<script lang="ts">
  let { label, notices }: { label: string; notices: readonly string[] } = $props();
</script>

<!-- A list that scrolls must be reachable by keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<ul aria-label={label} tabindex="0">
  {#each notices as notice, index (index)}<li>{notice}</li>{/each}
</ul>

<style>
  ul {
    max-height: var(--notices-height, 50vh);
    overflow-y: auto;
    color: var(--text-soft);
    overflow-wrap: anywhere;
    -webkit-user-select: text;
    user-select: text;
  }
  li {
    padding-left: 10px;
    border-left: 2px solid var(--warning);
  }
  li + li {
    margin-top: 8px;
  }
</style>
