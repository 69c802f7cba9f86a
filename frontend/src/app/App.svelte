<script lang="ts">
  import { getCurrentWindow } from '@tauri-apps/api/window';
  import { untrack } from 'svelte';
  import LaneChooser from '../automation/LaneChooser.svelte';
  import CommandSearch from '../commands/CommandSearch.svelte';
  import { dispatchKey } from '../commands/dispatch';
  import ComposeDialogs from '../compose/ComposeDialogs.svelte';
  import { engine } from '../engine/mirror.svelte';
  import FindDialogs from '../finding/FindDialogs.svelte';
  import { listenForFiles } from '../imports/file-drop';
  import ImportDialogs from '../imports/ImportDialogs.svelte';
  import KitDialogs from '../kit/KitDialogs.svelte';
  import KitPanel from '../kit/KitPanel.svelte';
  import Carried from '../library/Carried.svelte';
  import Library from '../library/Library.svelte';
  import LearnPrompt from '../live/LearnPrompt.svelte';
  import LiveBar from '../live/LiveBar.svelte';
  import Stage from '../live/Stage.svelte';
  import { live } from '../live/status';
  import Messages from '../messages/Messages.svelte';
  import EffectChooser from '../mixer/EffectChooser.svelte';
  import { mixer } from '../mixer/mixer.svelte';
  import EditorPanel from '../pattern/EditorPanel.svelte';
  import { panel } from '../pattern/panel.svelte';
  import ExportDialog from '../project/ExportDialog.svelte';
  import HistoryPanel from '../project/HistoryPanel.svelte';
  import { mayClose, songName } from '../project/files';
  import Cautions from '../saving/Cautions.svelte';
  import SavingDialogs from '../saving/SavingDialogs.svelte';
  import SettingsPage from '../settings/SettingsPage.svelte';
  import { appearance } from '../theme/theme.svelte';
  import Timeline from '../timeline/Timeline.svelte';
  import TransportBar from '../transport/TransportBar.svelte';
  import Menu from '../ui/Menu.svelte';
  import { menus } from '../ui/menu.svelte';
  import { questions } from '../ui/question.svelte';
  import QuestionDialog from '../ui/QuestionDialog.svelte';
  import { layout } from './layout.svelte';
  import MenuBar from './MenuBar.svelte';
  import SidePanel from './SidePanel.svelte';

  appearance.keepApplied();
  listenForFiles();
  void getCurrentWindow().onCloseRequested(async (event) => {
    if (!(await mayClose())) event.preventDefault();
  });

  const title = $derived(`${engine.project.unsaved ? '• ' : ''}${songName()} – Backbeat`);
  $effect(() => void getCurrentWindow().setTitle(title));

  $effect(() => {
    void engine.songsOpened;
    untrack(() => mixer.forgetSong());
  });

  const { on: isLive, learning } = $derived(live());
  $effect(() => {
    if (!isLive) layout.stageOpen = false;
  });

  const closeDialog = () => (layout.dialog = undefined);

  /** The browser's own menu, with its Reload, is only of use in text fields. */
  function oncontextmenu(event: MouseEvent): void {
    if (!(event.target instanceof HTMLInputElement)) event.preventDefault();
  }
</script>

<svelte:window onkeydown={dispatchKey} {oncontextmenu} />

<div class="app">
  <MenuBar />
  <TransportBar />
  <Cautions />
  {#if isLive && !layout.stageOpen}<LiveBar />{/if}
  <main>
    <div
      class="workspace"
      class:covered={layout.settingsOpen || layout.stageOpen}
      class:mixing={panel.fillsWindow}
    >
      <SidePanel label="Library" side="left" panel={layout.library}><Library /></SidePanel>
      <div class="centre"><Timeline /><EditorPanel /></div>
      <SidePanel label="Kit" side="right" panel={layout.kit}><KitPanel /></SidePanel>
    </div>
    {#if layout.settingsOpen}<SettingsPage />{:else if layout.stageOpen}<Stage />{/if}
    {#if layout.historyOpen}<HistoryPanel />{/if}
  </main>
</div>

<Messages />
<Carried />
{#if learning}<LearnPrompt target={learning} />{/if}
{#key menus.open}{#if menus.open}<Menu menu={menus.open} />{/if}{/key}
{#if layout.dialog === 'commands'}<CommandSearch onclose={closeDialog} />{/if}
{#if layout.dialog === 'export'}<ExportDialog onclose={closeDialog} />{/if}
{#if layout.dialog === 'lanes'}<LaneChooser onclose={closeDialog} />{/if}
{#if mixer.choosing}<EffectChooser target={mixer.choosing} />{/if}
<KitDialogs />
<ImportDialogs />
<ComposeDialogs />
<FindDialogs />
<SavingDialogs />
{#if questions.open}<QuestionDialog question={questions.open} />{/if}

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  main {
    position: relative;
    flex: 1;
  }
  .workspace {
    position: absolute;
    inset: 0;
    display: flex;
  }
  .centre {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    min-width: 0;
  }
  .covered,
  .mixing > :global(aside),
  .mixing :global(.timeline) {
    visibility: hidden;
  }
</style>
