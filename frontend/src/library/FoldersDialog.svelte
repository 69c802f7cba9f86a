<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import CommandButton from '../commands/CommandButton.svelte';
  import { engine } from '../engine/mirror.svelte';
  import type { GrooveFolderStatus } from '../engine/protocol';
  import { act } from '../imports/actions';
  import { dialogs } from '../imports/dialogs.svelte';
  import MapChooser from '../imports/MapChooser.svelte';
  import Notices from '../imports/Notices.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { fileName, plural } from '../ui/format';
  import { X } from '../ui/icons';
  import FolderProgress from './FolderProgress.svelte';
  import { addFolder } from './folders';

  function describe({ reading, files, filesRead, grooves, fills }: GrooveFolderStatus): string {
    if (reading) return 'Reading…';
    const leftOut = filesRead === files ? files - grooves - fills : 0;
    const found = `${plural(grooves, 'groove')} and ${plural(fills, 'fill')}`;
    return leftOut > 0 ? `${found}; ${plural(leftOut, 'file')} left out` : found;
  }
</script>

<Dialog title="Folders of grooves" onclose={dialogs.close}>
  <p>
    MIDI files and Hydrogen patterns in these folders are in the library, tagged with the names of the folders
    that they lie in. You can also drop a folder on the window.
  </p>
  <ul>
    {#each engine.importing?.folders ?? [] as folder (folder.path)}
      {@const { path, map, problems } = folder}
      {@const name = fileName(path)}
      <li aria-label={name}>
        <div class="row">
          <div class="grow" title={path}>
            <h3 class="clipped">{name}</h3>
            <div class="note" role="status">{describe(folder)}</div>
          </div>
          <button
            class="icon-button"
            aria-label="Read {name} again"
            title="Read it again"
            onclick={() => act({ type: 'addFolder', path, map })}
          >
            <RefreshCw size={14} />
          </button>
          <button
            class="icon-button"
            aria-label="Remove {name} from the library"
            title="Remove it from the library. Its files stay where they are"
            onclick={() => act({ type: 'removeFolder', path })}
          >
            <X size={14} />
          </button>
        </div>
        <MapChooser {map} of=" for {name}" onchange={(map) => act({ type: 'addFolder', path, map })} />
        {#if problems.length > 0}<div class="note">
            <Notices label="Left out of {name}" notices={problems} />
          </div>{/if}
      </li>
    {/each}
  </ul>
  <FolderProgress />
  {#snippet buttons()}
    <CommandButton command={addFolder} text="Add a folder…" />
    <span class="grow"></span>
    <button class="button primary" onclick={dialogs.close}>Done</button>
  {/snippet}
</Dialog>

<style>
  p {
    color: var(--text-soft);
  }
  ul {
    --notices-height: 72px;
    max-height: 52vh;
    overflow-y: auto;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    margin-top: 10px;
    padding: 8px 10px 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
  }
  h3 {
    font-size: inherit;
    font-weight: 600;
  }
</style>
