<script lang="ts">
  import { isEnabled, type UiCommand } from './command';
  import { tooltip } from './keys';

  /** With `text` it is a labelled button; without, just its icon. */
  let { command, text, size = 15 }: { command: UiCommand; text?: string; size?: number } = $props();
</script>

<button
  class={text === undefined ? 'icon-button' : 'button'}
  aria-label={command.label}
  aria-pressed={command.checked}
  title={tooltip(command)}
  disabled={!isEnabled(command)}
  onclick={() => command.run()}
>
  {#if command.icon}<command.icon {size} />{/if}
  {text}
</button>
