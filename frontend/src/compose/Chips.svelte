<!-- One of several, as radio buttons: Tab reaches the group, and the arrows choose. -->
<script lang="ts">
  import type { Option } from '../commands/command';

  interface Props {
    label: string;
    options: readonly Option<string>[];
    value: string | undefined;
    onchange: (value: string) => unknown;
  }
  let { label, options, value, onchange }: Props = $props();
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as [option, text, hint] (option)}
    <label class="button" title={hint}>
      <input
        type="radio"
        name={label}
        aria-label={text}
        checked={option === value}
        onchange={() => onchange(option)}
      />
      <span class="clipped">{text}</span>
    </label>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-content: start;
    gap: 5px;
    max-height: 120px;
    overflow-y: auto;
  }
  label {
    position: relative;
    max-width: 220px;
    background-color: color-mix(in srgb, var(--text) 8%, transparent);
    color: var(--text-soft);
  }
  label:hover {
    color: var(--text);
  }
  label:has(:checked) {
    background-color: var(--accent-soft);
    box-shadow: inset 0 0 0 1px var(--accent);
    color: var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: inherit;
    appearance: none;
  }
  input:focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
</style>
