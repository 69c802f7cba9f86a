<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Hangs from the top with no heading or padding, like a search box. */
    bare?: boolean;
    /** In pixels, for one that needs more than usual. */
    width?: number;
    onclose: () => void;
    children: Snippet;
    buttons?: Snippet;
  }
  let { title, bare, width, onclose, children, buttons }: Props = $props();

  function show(dialog: HTMLDialogElement) {
    const cameFrom = document.activeElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('.primary')?.focus();
    return () => {
      dialog.close();
      if (cameFrom instanceof HTMLElement) cameFrom.focus({ preventScroll: true });
    };
  }
</script>

<dialog
  class:bare
  style:width={width && `${width}px`}
  aria-label={title}
  oncancel={onclose}
  onpointerdown={(event) => bare && event.target === event.currentTarget && onclose()}
  {@attach show}
>
  {#if !bare}<h2>{title}</h2>{/if}
  {@render children()}
  {#if buttons}<footer class="row">{@render buttons()}</footer>{/if}
</dialog>

<style>
  dialog {
    width: 440px;
    margin: auto;
    padding: 20px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-l);
    outline: none;
    background: var(--popup);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog::backdrop {
    background: var(--scrim);
  }
  .bare {
    width: 540px;
    margin-top: 96px;
    padding: 0;
  }
  h2 {
    margin-bottom: 10px;
    font-size: var(--text-l);
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  footer {
    --control: 30px;
    --raised: color-mix(in srgb, var(--text) 11%, transparent);
    justify-content: flex-end;
    gap: 8px;
    margin-top: 20px;
  }
</style>
