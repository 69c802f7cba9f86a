<script lang="ts">
  import * as clips from '../audio/clip-commands';
  import { addAudio } from '../audio/file-commands';
  import { addLane, showLanes } from '../automation/commands';
  import { isEnabled } from '../commands/command';
  import CommandButton from '../commands/CommandButton.svelte';
  import { exportAudio } from '../project/commands';
  import Chooser from '../ui/Chooser.svelte';
  import { Magnet } from '../ui/icons';
  import * as edits from './commands/edits';
  import * as view from './commands/view';
  import { selection } from './selection.svelte';

  const { split, duplicate, mute, remove } = $derived(selection.clip ? clips : edits);
</script>

<div class="panel-header" role="toolbar" aria-label="Timeline tools">
  <Chooser label="Snap" icon={Magnet} entries={view.grids} />
  <span class="divider"></span>
  {#each [split, duplicate, mute, remove] as command (command)}<CommandButton {command} />{/each}
  <span class="divider"></span>
  <CommandButton command={addAudio} text="Audio" size={14} />
  <CommandButton command={addLane} text="Automate" size={14} />
  {#if isEnabled(showLanes)}<CommandButton command={showLanes} />{/if}
  <span class="grow"></span>
  {#each [view.follow, view.zoomOut, view.zoomIn, view.zoomToFit] as command (command)}<CommandButton
      {command}
    />{/each}
  <span class="divider"></span>
  <CommandButton command={exportAudio} text="Export" size={14} />
</div>
