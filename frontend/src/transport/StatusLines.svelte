<script lang="ts">
  import type { Status } from './status';

  let { label, status }: { label: string; status: Status } = $props();
</script>

<div class="status {status.tone}" role="status" aria-label={label} title="{status.headline}: {status.detail}">
  <span class="lamp"></span>
  <strong class="clipped">{status.headline}</strong>
  <span class="note clipped">{status.detail}</span>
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
</style>
