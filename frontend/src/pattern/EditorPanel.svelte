<!-- The panel under the timeline. Folded, it is just its tabs. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { choices } from '../commands/command';
  import CommandButton from '../commands/CommandButton.svelte';
  import { engine } from '../engine/mirror.svelte';
  import FeelPanel from '../feel/FeelPanel.svelte';
  import SaveDialog from '../library/SaveDialog.svelte';
  import Mixer from '../mixer/Mixer.svelte';
  import MixerHeader from '../mixer/MixerHeader.svelte';
  import { clamp } from '../ui/format';
  import { ChevronDown, ChevronUp } from '../ui/icons';
  import Segments from '../ui/Segments.svelte';
  import { showEditor } from './commands/panel';
  import { playFromKeyboard } from './commands/recording';
  import { editor } from './editor.svelte';
  import { panel, showTab, type Tab } from './panel.svelte';
  import PanelEdge from './PanelEdge.svelte';
  import PatternEditor from './PatternEditor.svelte';
  import PatternHeader from './PatternHeader.svelte';
  import { recorder } from './recorder.svelte';

  /** What is left above the panel: at first enough for the song's one or two tracks, and less if the user wants. */
  const [ABOVE_ONE_TRACK_PX, ABOVE_TWO_PX, LEAST_ABOVE_PX] = [400, 480, 340];

  let windowHeight = $state(innerHeight);
  const tallest = $derived(Math.max(200, windowHeight - LEAST_ABOVE_PX));
  const shortest = $derived(Math.min(panel.showsMixer ? 280 : 200, tallest));
  const lanes = $derived(
    engine.song.tracks.length + engine.song.audioTracks.length + engine.song.automation.length,
  );
  const usual = $derived(
    panel.showsMixer
      ? clamp(windowHeight - ABOVE_TWO_PX, 320, 480)
      : clamp(windowHeight - (lanes > 1 ? ABOVE_TWO_PX : ABOVE_ONE_TRACK_PX), 200, 360),
  );
  const height = $derived(Math.min(panel.height.value || usual, tallest));
  const isResizable = $derived(panel.open.value && !panel.fillsWindow);
  const isOpen = $derived(panel.open.value);

  const tabs = choices<Tab>(
    [
      ['pattern', 'Pattern', 'The steps of the selected region'],
      ['mixer', 'Mixer', 'Faders, buses and effects'],
      ['feel', 'Feel', 'Swing and humanize'],
    ],
    () => (isOpen ? panel.tab.value : undefined),
    showTab,
  );

  $effect.pre(() => {
    void editor.subject;
    untrack(() => editor.open());
  });
</script>

<svelte:window bind:innerHeight={windowHeight} onkeydowncapture={(event) => recorder.takeKey(event)} />

<aside
  aria-label="Editor"
  class:whole={panel.fillsWindow}
  style:height={isResizable ? `${height}px` : undefined}
>
  {#if isResizable}<PanelEdge {height} {shortest} {tallest} />{/if}
  <div class="panel-header" class:recording={recorder.isRecording}>
    <Segments label="Editor tabs" entries={tabs} />
    {#if panel.tab.value === 'pattern'}
      <PatternHeader />
    {:else}
      {#if panel.showsMixer}<MixerHeader />{:else}<span class="grow"></span>{/if}
      <!-- It takes over many shortcuts, so it must not be on unseen. -->
      {#if recorder.playsFromKeyboard}<CommandButton command={playFromKeyboard} />{/if}
    {/if}
    <button
      class="icon-button"
      aria-label={isOpen ? 'Fold the editor' : 'Unfold the editor'}
      title={isOpen ? 'Fold the editor' : 'Unfold the editor'}
      onclick={() => showEditor.run()}
    >
      {#if isOpen}<ChevronDown size={15} />{:else}<ChevronUp size={15} />{/if}
    </button>
  </div>
  {#if isOpen}
    {#if panel.tab.value === 'pattern'}<PatternEditor />{:else if panel.showsMixer}<Mixer />{:else}<FeelPanel
      />{/if}
  {/if}
</aside>

{#if editor.saving && editor.pattern && editor.placed}
  <SaveDialog
    pattern={editor.pattern}
    kind={editor.placed.region.type}
    onclose={() => (editor.saving = false)}
  />
{/if}

<style>
  aside {
    position: relative;
    display: flex;
    flex-direction: column;
    border-top: 1px solid var(--edge);
    background: var(--panel);
  }
  .whole {
    position: absolute;
    z-index: 6;
    inset: 0;
    border-top: 0;
  }
  .panel-header {
    padding-left: 8px;
    overflow: hidden;
  }
  .recording {
    border-bottom-color: var(--danger);
    background: color-mix(in srgb, var(--danger) 10%, var(--panel));
  }
</style>
