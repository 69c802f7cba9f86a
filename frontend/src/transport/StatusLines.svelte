<script lang="ts">
  import type { UiCommand } from '../commands/command';
  import type { Status } from './status';

  /** A `remedy` takes the place of the second line. */
  let { label, status, remedy }: { label: string; status: Status; remedy?: UiCommand } = $props();
</script>

<div class="status {status.tone}" role="status" aria-label={label} title="{status.headline}: {status.detail}">
  <span class="lamp"></span>
  <strong class="clipped">{status.headline}</strong>
  {#if remedy}<button class="note" title={remedy.hint} onclick={remedy.run}>
      {remedy.label}
    </button>{:else}<span class="note clipped">{status.detail}</span>{/if}
</div>

<style>
  .status {
    --tone: var(--line-strong);
    display: grid;
    grid-template-columns: 7px minmax(0, auto);
    align-items: center;
    column-gap: 7px;
    min-width: 0;
    line-height: 1.3;
  }
  .good {
    --tone: var(--good);
  }
  .warning {
    --tone: var(--warning);
  }
  .danger {
    --tone: var(--danger);
  }
  .lamp {
    height: 7px;
    border-radius: 50%;
    background: var(--tone);
  }
  strong {
    font-size: 12px;
    font-weight: 550;
  }
  .note {
    grid-column: 2;
  }
  :is(.warning, .danger) .note {
    color: var(--tone);
  }
  button {
    justify-self: start;
    margin-top: 2px;
    padding: 1px 8px;
    border: 1px solid;
    border-radius: 4px;
    font-weight: 600;
    white-space: nowrap;
  }
  button:hover {
    background: var(--hover);
  }
</style>
