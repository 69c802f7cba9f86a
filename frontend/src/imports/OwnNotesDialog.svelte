<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { act, chosenMap } from './actions';
  import { dialogs } from './dialogs.svelte';
  import MapChooser from './MapChooser.svelte';
  import NoteRows from './NoteRows.svelte';
  import { assign, ownNotes } from './own-notes';

  let typed = $state('');

  const note = $derived(/^\d+$/.test(typed.trim()) && Number(typed) < 128 ? Number(typed) : undefined);
  const pads = $derived(engine.settings.midiIn.notes);

  async function add(event: Event): Promise<void> {
    event.preventDefault();
    if (note === undefined) return;
    const added = { note, role: engine.importing?.roles[note] ?? 'other' };
    typed = '';
    await assign(added);
    document.querySelector<HTMLElement>(`[aria-label="Drum for note ${added.note}"]`)?.focus();
  }
</script>

<Dialog title="Note map for imports" onclose={dialogs.close}>
  <p>Which note is which drum, in the MIDI files that you open, import or drop.</p>
  <MapChooser map={chosenMap()} onchange={(map) => act({ type: 'setMap', map })} />
  <h3 class="caption">My own notes</h3>
  <form class="row" onsubmit={add}>
    <input class="text-box" aria-label="Note to add" placeholder="Note, 0–127" bind:value={typed} />
    <button class="button" aria-label="Add the note" disabled={note === undefined}>Add</button>
    <span class="grow"></span>
    <button
      type="button"
      class="button"
      title="Add the notes that were learnt under Settings, MIDI in"
      disabled={pads.length === 0}
      onclick={() => assign(...pads)}
    >
      Copy my pads’ notes
    </button>
  </form>
  {#if ownNotes().length > 0}<NoteRows rows={ownNotes().map((own) => ({ ...own, isOwn: true }))} />{/if}
  {#snippet buttons()}
    <button class="button primary" onclick={dialogs.close}>Done</button>
  {/snippet}
</Dialog>

<style>
  p {
    margin-bottom: 14px;
    color: var(--text-soft);
  }
  h3 {
    margin: 16px 0 6px;
  }
  form {
    --raised: color-mix(in srgb, var(--text) 11%, transparent);
  }
  input {
    width: 100px;
    height: var(--control);
  }
</style>
