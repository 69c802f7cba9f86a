<script lang="ts">
  let { label, on, onchange }: { label: string; on: boolean; onchange: (on: boolean) => unknown } = $props();
</script>

<button role="switch" aria-checked={on} aria-label={label} title={label} onclick={() => onchange(!on)}
></button>

<style>
  button {
    display: block;
    flex: none;
    width: 32px;
    height: 18px;
    padding: 2px;
    border-radius: 9px;
    outline-offset: 2px;
    background: var(--line-strong);
  }
  button::before {
    display: block;
    width: 14px;
    height: 14px;
    border-radius: 50%;
    background: white;
    content: '';
    transition: margin 0.1s;
  }
  [aria-checked='true'] {
    background: var(--accent);
  }
  [aria-checked='true']::before {
    margin-left: 14px;
  }
</style>
