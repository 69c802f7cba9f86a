<!-- A choice within a dialog, above which the window's own menus cannot open. -->
<script lang="ts" generics="T extends string">
  import type { Option } from '../commands/command';
  import { ChevronDown } from '../ui/icons';

  interface Props {
    label: string;
    options: readonly Option<T>[];
    value: T | undefined;
    onchange: (value: T) => unknown;
  }
  let { label, options, value, onchange }: Props = $props();

  function choose({ selectedIndex }: HTMLSelectElement): void {
    const chosen = options[selectedIndex];
    if (chosen) onchange(chosen[0]);
  }
</script>

<span>
  <select
    class="button"
    aria-label={label}
    title={label}
    {value}
    onchange={(event) => choose(event.currentTarget)}
  >
    {#each options as [option, text] (option)}<option value={option}>{text}</option>{/each}
  </select>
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
    padding: 0 24px 0 9px;
    border: 0;
    appearance: none;
    background-color: color-mix(in srgb, var(--text) 11%, transparent);
    color: inherit;
    font-family: inherit;
    font-size: inherit;
    text-overflow: ellipsis;
  }
  span > :global(svg) {
    position: absolute;
    right: 6px;
    color: var(--text-soft);
    pointer-events: none;
  }
</style>
