<!-- Gives a row to a drum that the pattern does not use yet. -->
<script lang="ts">
  import type { MenuEntry } from '../commands/command';
  import type { InstrumentId } from '../engine/protocol';
  import { drumName, families } from '../kit/drums';
  import { Plus } from '../ui/icons';
  import { menus } from '../ui/menu.svelte';
  import { allDrums } from './commands/pattern';
  import { editor } from './editor.svelte';
  import { focusSteps } from './panel.svelte';

  function add(instrumentId: InstrumentId): Promise<void> {
    editor.keepRows(instrumentId);
    editor.point({ ...editor.cursor, instrumentId });
    return focusSteps();
  }

  const entries = (): MenuEntry[] => [
    allDrums,
    ...families(editor.drums.filter((drum) => !editor.rows.includes(drum))).flatMap(({ name, drums }) => [
      { heading: name },
      ...drums.map((drum) => ({ label: drumName(drum), run: () => add(drum.id) })),
    ]),
  ];
</script>

<button
  class="row note"
  aria-label="Add a drum"
  aria-haspopup="menu"
  title="Add a row for another drum, or show them all"
  onclick={(event) => menus.toggleUnder(event.currentTarget, { label: 'Drums', entries })}
>
  <Plus size={12} /> Add a drum
</button>

<style>
  button {
    gap: 2px;
    width: 100%;
    height: 100%;
    padding-left: 4px;
  }
  button:hover {
    color: var(--text);
  }
</style>
