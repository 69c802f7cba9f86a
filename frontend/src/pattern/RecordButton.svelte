<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { record } from './commands/recording';
</script>

<span><CommandButton command={record} size={13} /></span>

<style>
  span {
    display: flex;
  }
  span :global(svg) {
    color: var(--danger);
    fill: currentColor;
  }
  span :global(button.icon-button[aria-pressed='true']) {
    background-color: var(--danger);
  }
  span :global([aria-pressed='true'] svg) {
    color: var(--on-accent);
  }
</style>
