<!-- The system's own list, since the window's menus cannot open over a dialog. -->
<script lang="ts">
  import type { HTMLSelectAttributes } from 'svelte/elements';
  import { ChevronDown } from '../ui/icons';

  let { children, ...select }: HTMLSelectAttributes = $props();
</script>

<span>
  <select title={select['aria-label']} {...select}>{@render children?.()}</select>
  <ChevronDown size={13} />
</span>

<style>
  span {
    position: relative;
    display: flex;
    align-items: center;
    min-width: 0;
  }
  select {
    width: 100%;
    height: 24px;
    padding: 0 22px 0 8px;
    border: 0;
    border-radius: var(--radius);
    background: var(--select-background, var(--raised));
    color: inherit;
    font: inherit;
    text-overflow: ellipsis;
    appearance: none;
  }
  select:hover {
    background-image: linear-gradient(var(--hover), var(--hover));
  }
  span > :global(svg) {
    position: absolute;
    right: 6px;
    color: var(--text-soft);
    pointer-events: none;
  }
</style>
