<!-- A button that shows a choice and opens a menu of the others. -->
<script lang="ts">
  import { isCommand, type Icon, type MenuEntry } from '../commands/command';
  import { ChevronDown } from './icons';
  import { menus } from './menu.svelte';

  interface Props {
    label: string;
    entries: readonly MenuEntry[];
    /** The checked entry's label, unless given. */
    text?: string;
    icon?: Icon;
    disabled?: boolean;
  }
  let { label, entries, text, icon: Leading, disabled }: Props = $props();

  let button = $state<HTMLElement>();
  const shown = $derived(text ?? entries.filter(isCommand).find((entry) => entry.checked)?.label ?? '');
</script>

<button
  class="button"
  role="combobox"
  aria-haspopup="menu"
  aria-controls="menu"
  aria-expanded={button !== undefined && menus.open?.anchor === button}
  aria-label={label}
  title={label}
  {disabled}
  bind:this={button}
  onclick={(event) => menus.toggleUnder(event.currentTarget, { label, entries: () => entries })}
>
  {#if Leading}<Leading size={14} />{/if}
  <span class="grow clipped">{shown}</span>
  <ChevronDown size={13} />
</button>

<style>
  button {
    width: var(--chooser-width, auto);
    min-width: 0;
    max-width: 100%;
    padding: 0 6px 0 9px;
    text-align: left;
  }
  button > :global(svg) {
    color: var(--text-soft);
  }
</style>
