<script lang="ts">
  import { isCommand, isEnabled, type UiCommand } from '../commands/command';
  import { shownKey } from '../commands/keys';
  import { clamp } from './format';
  import { Check } from './icons';
  import { menus, type OpenMenu } from './menu.svelte';

  let { menu }: { menu: OpenMenu } = $props();

  const MARGIN = 6;
  let element: HTMLElement;

  const entries = $derived(typeof menu.entries === 'function' ? menu.entries() : menu.entries);
  const items = () => [...element.querySelectorAll<HTMLElement>('button:enabled')];

  function place(box: HTMLElement): void {
    box.style.minWidth = `${Math.max(170, menu.anchor?.offsetWidth ?? 0)}px`;
    box.style.left = `${clamp(menu.x, MARGIN, innerWidth - box.offsetWidth - MARGIN)}px`;
    box.style.top = `${clamp(menu.y, MARGIN, innerHeight - box.offsetHeight - MARGIN)}px`;
    const isChooser = menu.anchor?.getAttribute('role') === 'combobox';
    ((isChooser && box.querySelector<HTMLElement>('[aria-checked="true"]')) || box).focus();
  }

  function choose(command: UiCommand): void {
    menus.close();
    command.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key === 'Enter' || event.key === ' ') return;
    event.preventDefault();
    const all = items();
    const index = all.findIndex((item) => item === document.activeElement);
    const following = [...all.slice(index + 1), ...all.slice(0, index + 1)];
    const startsWithKey = (item: HTMLElement) => item.innerText.toLowerCase().startsWith(event.key);

    if (event.key === 'Escape' || event.key === 'Tab') menus.close();
    else if (event.key === 'ArrowDown') following[0]?.focus();
    else if (event.key === 'ArrowUp') all.at(Math.max(index, 0) - 1)?.focus();
    else if (event.key === 'ArrowLeft') menu.sideways?.(-1);
    else if (event.key === 'ArrowRight') menu.sideways?.(1);
    else following.find(startsWithKey)?.focus();
  }

  function closeIfOutside({ target }: Event): void {
    if (target instanceof Node && !element.contains(target) && !menu.anchor?.contains(target)) menus.close();
  }
</script>

<svelte:window onpointerdowncapture={closeIfOutside} onresize={() => menus.close()} />

<div
  id="menu"
  role="menu"
  aria-label={menu.label}
  tabindex="-1"
  bind:this={element}
  {onkeydown}
  {@attach place}
>
  {#each entries as entry, index (index)}
    {#if isCommand(entry) && entry.swatch}
      <button
        class="swatch"
        role="menuitemradio"
        aria-checked={entry.checked}
        aria-label={entry.label}
        title={entry.label}
        disabled={!isEnabled(entry)}
        style:--swatch={entry.swatch}
        onclick={() => choose(entry)}
        onpointermove={(event) => event.currentTarget.focus({ preventScroll: true })}
      >
        <span>
          {#if entry.checked}<Check size={12} />{/if}
        </span>
      </button>
    {:else if isCommand(entry)}
      <button
        role={entry.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
        aria-checked={entry.checked}
        aria-label={entry.label}
        title={entry.hint}
        disabled={!isEnabled(entry)}
        onclick={() => choose(entry)}
        onpointermove={(event) => event.currentTarget.focus({ preventScroll: true })}
      >
        <span class="mark" class:checked={entry.checked}>
          {#if entry.checked}<Check size={14} />{:else if entry.icon}<entry.icon size={14} />{/if}
        </span>
        <span class="grow clipped">{entry.label}</span>
        {#if shownKey(entry)}<kbd>{shownKey(entry)}</kbd>{/if}
      </button>
    {:else}
      {#if index > 0}<hr />{/if}
      {#if entry.heading}<div class="caption">{entry.heading}</div>{/if}
    {/if}
  {/each}
</div>

<style>
  [role='menu'] {
    position: fixed;
    z-index: 30;
    top: 0;
    left: 0;
    max-width: 440px;
    max-height: calc(100vh - 48px);
    padding: 4px;
    overflow-y: auto;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-l);
    outline: none;
    background: var(--popup);
    box-shadow: var(--shadow);
  }
  button {
    display: flex;
    align-items: center;
    gap: 8px;
    width: 100%;
    height: var(--control);
    padding: 0 10px 0 7px;
    border-radius: var(--radius);
    text-align: left;
  }
  button:focus {
    outline: none;
    background: var(--accent-soft);
  }
  .swatch {
    display: inline-flex;
    width: 24px;
    padding: 0 4px;
    vertical-align: top;
  }
  .caption + .swatch {
    margin-left: 25px;
  }
  .swatch span {
    display: grid;
    place-content: center;
    width: 16px;
    height: 16px;
    border-radius: 50%;
    background: var(--swatch);
    color: var(--on-region);
  }
  .mark {
    display: flex;
    flex: none;
    width: 14px;
    color: var(--text-faint);
  }
  .checked {
    color: var(--accent);
  }
  kbd {
    margin-left: 20px;
  }
  hr {
    margin: 4px 6px;
    border: 0;
    border-top: 1px solid var(--line-strong);
    opacity: 0.6;
  }
  .caption {
    padding: 4px 8px 3px 29px;
  }
</style>
