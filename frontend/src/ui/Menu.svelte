<script lang="ts">
  import { isCommand, isEnabled, type UiCommand } from '../commands/command';
  import { shownKey } from '../commands/keys';
  import { clamp } from './format';
  import { Check } from './icons';
  import { menus, type OpenMenu } from './menu.svelte';

  let { menu }: { menu: OpenMenu } = $props();

  const MARGIN = 6;
  const MOST_COLUMNS = 4;
  /** A group with more entries may go on in the next column. */
  const LONG_GROUP = 16;
  let element: HTMLElement;

  const entries = $derived(typeof menu.entries === 'function' ? menu.entries() : menu.entries);
  const items = () => [...element.querySelectorAll<HTMLElement>('button:enabled')];

  /** Each heading with what follows it. */
  const groups = $derived.by(() => {
    const groups: { heading: string; commands: UiCommand[] }[] = [];
    for (const entry of entries) {
      if (!isCommand(entry)) groups.push({ heading: entry.heading, commands: [] });
      else if (groups.length === 0) groups.push({ heading: '', commands: [entry] });
      else groups.at(-1)?.commands.push(entry);
    }
    return groups;
  });

  /** A menu that is taller than the window is set in columns. If even those do not fit, it scrolls. */
  function fit(box: HTMLElement): void {
    const overflows = () => box.scrollHeight > box.clientHeight;
    if (!overflows()) return;
    const most = Math.min(MOST_COLUMNS, Math.floor(innerWidth / (box.offsetWidth + 2 * MARGIN)));
    box.style.setProperty('--column', `${box.offsetWidth}px`);
    box.toggleAttribute('data-wide', true);
    for (let columns = 2; columns <= most; columns += 1) {
      box.style.setProperty('--columns', String(columns));
      if (!overflows()) return;
    }
    box.toggleAttribute('data-wide', false);
  }

  function place(box: HTMLElement): void {
    box.toggleAttribute('data-wide', false);
    box.style.left = '0';
    box.style.minWidth = `${Math.max(170, menu.anchor?.offsetWidth ?? 0)}px`;
    const below = menu.anchor ? innerHeight - menu.y - MARGIN : 0;
    // It stays clear of its button wherever that leaves it most of the window.
    box.style.maxHeight = below > innerHeight * 0.75 ? `${below}px` : '';
    fit(box);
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
  <div class="groups">
    {#each groups as { heading, commands }, group (group)}
      <div class="group" class:whole={commands.length <= LONG_GROUP}>
        {#if heading}<div class="caption">{heading}</div>{/if}
        {#each commands as entry, index (index)}
          {#if entry.swatch}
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
          {:else}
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
          {/if}
        {/each}
      </div>
    {/each}
  </div>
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
  [role='menu']:global([data-wide]) {
    max-width: none;
  }
  :global([data-wide]) .groups {
    width: calc(var(--columns) * var(--column));
    column-count: var(--columns);
    column-gap: 9px;
    column-rule: 1px solid var(--line);
  }
  .whole {
    break-inside: avoid;
  }
  .group + .group::before {
    content: '';
    display: block;
    margin: 4px 6px;
    border-top: 1px solid var(--line-strong);
    opacity: 0.6;
  }
  :global([data-wide]) .group {
    padding-bottom: 10px;
  }
  :global([data-wide]) .group::before {
    display: none;
  }
  .caption {
    padding: 4px 8px 3px 29px;
  }
</style>
