<!-- A choice within a dialog, above which the window's own menus cannot open. -->
<script lang="ts" generics="T extends string">
  import type { Option } from '../commands/command';
  import { ChevronDown } from './icons';

  interface Props {
    label: string;
    options: readonly Option<T>[];
    value: T | undefined;
    /** Shown while there is no value. */
    prompt?: string;
    onchange: (value: T, select: HTMLSelectElement) => unknown;
  }
  let { label, options, value, prompt, onchange }: Props = $props();

  function choose(select: HTMLSelectElement): void {
    const chosen = options.find(([option]) => option === select.value);
    if (chosen) onchange(chosen[0], select);
  }
</script>

<span>
  <select
    class="button"
    aria-label={label}
    title={label}
    value={value ?? ''}
    onchange={(event) => choose(event.currentTarget)}
  >
    {#if prompt}<option value="" disabled>{prompt}</option>{/if}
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
    background-color: var(--select-background, color-mix(in srgb, var(--text) 11%, transparent));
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
