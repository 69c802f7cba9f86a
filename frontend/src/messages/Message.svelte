<script lang="ts">
  import { capitalised } from '../ui/format';
  import { CircleAlert, Info, TriangleAlert, X } from '../ui/icons';
  import type { Level } from './messages.svelte';

  let { level, text, ondismiss }: { level: Level; text: string; ondismiss: () => void } = $props();

  const Icon = $derived({ info: Info, warning: TriangleAlert, error: CircleAlert }[level]);
</script>

<div class="message {level}" role={level === 'error' ? 'alert' : 'status'}>
  <Icon size={16} />
  <p class="grow">{capitalised(text.replace(/ \(os error \d+\)/, ''))}</p>
  <button class="icon-button" aria-label="Dismiss" title="Dismiss" onclick={ondismiss}>
    <X size={14} />
  </button>
</div>

<style>
  .message {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 6px 6px 6px 12px;
    color: var(--accent);
  }
  .warning {
    color: var(--warning);
  }
  .error {
    color: var(--danger);
  }
  p {
    max-height: 9em;
    overflow-y: auto;
    color: var(--text);
    overflow-wrap: anywhere;
    -webkit-user-select: text;
    user-select: text;
  }
</style>
