<!-- A value to type over. Enter or leaving commits it; Escape puts it back. -->
<script lang="ts">
  import { messages } from '../messages/messages.svelte';

  interface Props {
    label: string;
    value: string;
    hint?: string;
    placeholder?: string;
    /** Looks like plain text until it is pointed at. */
    quiet?: boolean;
    readonly?: boolean;
    /** Takes the focus at once. */
    focused?: boolean;
    tabindex?: number;
    /** What it throws is shown as an error. */
    oncommit: (text: string) => unknown;
    /** The up and down keys. */
    onstep?: (direction: 1 | -1) => unknown;
    /** Editing ended, with or without a commit. */
    ondone?: () => void;
  }
  let {
    label,
    value,
    hint,
    placeholder,
    quiet,
    readonly,
    focused,
    tabindex,
    oncommit,
    onstep,
    ondone,
  }: Props = $props();

  /** Set while typing, so that a running value does not overwrite the text. */
  let draft = $state<string>();
  let typed = false;
  let element: HTMLInputElement;
  let cameFrom: EventTarget | null = null;

  function begin(event: FocusEvent & { currentTarget: HTMLInputElement }): void {
    cameFrom = event.relatedTarget;
    if (readonly) return;
    draft = value;
    event.currentTarget.select();
  }

  function end(): void {
    const text = typed ? draft : undefined;
    [draft, typed] = [undefined, false];
    try {
      if (text !== undefined) oncommit(text);
    } catch (error) {
      messages.show('error', error instanceof Error ? error.message : String(error));
    }
    ondone?.();
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key === 'Enter' || event.key === 'Escape') {
      event.preventDefault();
      if (event.key === 'Escape') typed = false;
      if (focused && cameFrom instanceof HTMLElement) cameFrom.focus();
      else event.currentTarget.blur();
    } else if (onstep && !readonly && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      event.preventDefault();
      [draft, typed] = [undefined, false];
      onstep(event.key === 'ArrowUp' ? 1 : -1);
    }
  }

  /** The first click selects everything, where the browser would place a caret. */
  function onmousedown(event: MouseEvent & { currentTarget: HTMLInputElement }): void {
    if (document.activeElement === event.currentTarget) return;
    event.preventDefault();
    event.currentTarget.focus();
  }

  /** A press elsewhere can change what this field stands for, and does so before the browser takes the focus away. */
  function commitFirst({ target }: PointerEvent): void {
    if (typed && target !== element) element.blur();
  }
</script>

<svelte:window onpointerdowncapture={commitFirst} />

<input
  class="field"
  class:quiet
  aria-label={label}
  title={hint ?? label}
  value={draft ?? value}
  spellcheck="false"
  autocomplete="off"
  bind:this={element}
  {placeholder}
  {readonly}
  {tabindex}
  {onkeydown}
  {onmousedown}
  onfocus={begin}
  onblur={end}
  oninput={(event) => ([draft, typed] = [event.currentTarget.value, true])}
  {@attach focused && ((input) => queueMicrotask(() => input.focus()))}
/>

<style>
  .field {
    width: 100%;
    min-width: 0;
    height: var(--field-height, var(--control));
    padding: 0 var(--field-padding, 7px);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
    text-align: inherit;
    text-overflow: ellipsis;
  }
  .quiet:not(:focus) {
    border-color: transparent;
    background: none;
  }
  .quiet:not(:focus, :read-only):hover {
    background: var(--hover);
  }
</style>
