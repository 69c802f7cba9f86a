<script lang="ts">
  import logo from '../../../src-tauri/icons/icon.svg';
  import CommandButton from '../commands/CommandButton.svelte';
  import { shownKey, tooltip } from '../commands/keys';
  import { MENUS } from '../commands/registry';
  import { edit } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import { showEditor } from '../pattern/commands/panel';
  import { redo, showHistory, undo } from '../project/commands';
  import { songName } from '../project/files';
  import Field from '../ui/Field.svelte';
  import { Search } from '../ui/icons';
  import { menus } from '../ui/menu.svelte';
  import { openSettings, searchCommands, showKit, showLibrary } from './commands';

  const titles = Object.keys(MENUS);
  const buttons: HTMLElement[] = $state([]);
  const openIndex = $derived(buttons.findIndex((button) => button === menus.open?.anchor));

  function open(index: number): void {
    const [label, button] = [titles.at(index % titles.length), buttons.at(index % titles.length)];
    if (!label || !button) return;
    menus.showUnder(button, {
      label,
      entries: MENUS[label]?.() ?? [],
      sideways: (step) => open(index + step),
    });
  }
</script>

<header>
  <div class="row" role="menubar" aria-label="Menus">
    <img src={logo} alt="Backbeat" width="22" height="22" />
    {#each titles as title, index (title)}
      <button
        role="menuitem"
        aria-haspopup="menu"
        aria-label="{title} menu"
        aria-expanded={index === openIndex}
        bind:this={buttons[index]}
        onclick={() => (index === openIndex ? menus.close() : open(index))}
        onpointerenter={() => openIndex >= 0 && index !== openIndex && open(index)}
      >
        {title}
      </button>
    {/each}
  </div>
  <div class="song">
    <span class="sizer" aria-hidden="true">{songName()}</span>
    <Field
      quiet
      label="Song name"
      value={engine.song.header.name}
      placeholder="Untitled"
      hint={engine.project.path ?? 'Not saved yet'}
      oncommit={(name) => edit({ type: 'renameSong', name })}
    />
    {#if engine.project.unsaved}<span class="note">Edited</span>{/if}
  </div>
  <div class="row tools">
    <CommandButton command={undo} />
    <CommandButton command={redo} />
    <CommandButton command={showHistory} />
    <span class="divider"></span>
    <button
      class="search row"
      aria-label={searchCommands.label}
      title={tooltip(searchCommands)}
      onclick={searchCommands.run}
    >
      <Search size={13} /> <span class="spare">Commands</span>
      <kbd class="spare">{shownKey(searchCommands)}</kbd>
    </button>
    <span class="divider"></span>
    <CommandButton command={showLibrary} />
    <CommandButton command={showEditor} />
    <CommandButton command={showKit} />
    <CommandButton command={openSettings} />
  </div>
</header>

<style>
  header {
    display: grid;
    grid-template-columns: 1fr minmax(0, auto) 1fr;
    align-items: center;
    gap: 48px;
    height: 36px;
    padding: 2px 8px 0 10px;
    background: var(--chrome);
  }
  [role='menubar'] {
    gap: 0;
  }
  img {
    margin-right: 4px;
  }
  [role='menuitem'],
  .search {
    height: var(--control);
    padding: 0 8px;
    border-radius: var(--radius);
    color: var(--text-soft);
  }
  button:hover,
  [aria-expanded='true'] {
    background: var(--hover);
    color: var(--text);
  }
  .song {
    position: relative;
    max-width: 280px;
    font-weight: 600;
    text-align: center;
  }
  .song:focus-within {
    width: 280px;
  }
  /* Makes the field as wide as its text. */
  .sizer {
    display: block;
    height: var(--control);
    padding: 0 10px;
    overflow: hidden;
    visibility: hidden;
    white-space: pre;
  }
  .song :global(input) {
    position: absolute;
    inset: 0;
  }
  .song .note {
    position: absolute;
    top: 6px;
    left: 100%;
    font-weight: 450;
  }
  .tools {
    justify-content: flex-end;
    gap: 2px;
  }
  .tools :global([aria-pressed='true']:not([aria-label='Settings'])) {
    background-color: transparent;
    color: var(--text);
  }
  @media (width < 1400px) {
    .spare {
      display: none;
    }
    [role='menuitem'] {
      padding: 0 6px;
    }
  }
</style>
