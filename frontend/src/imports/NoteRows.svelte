<!-- MIDI notes and the drums that they play. Choosing another drum makes a note one of the user's own. -->
<script lang="ts">
  import type { Option } from '../commands/command';
  import { ROLE_NAMES, type NoteAssignment, type Role } from '../engine/protocol';
  import { ROLES } from '../kit/drums';
  import { noteName } from '../settings/midi';
  import { plural } from '../ui/format';
  import { X } from '../ui/icons';
  import { assign, forget } from './own-notes';
  import Select from '../ui/Select.svelte';

  let { rows }: { rows: readonly (NoteAssignment & { isOwn: boolean; hits?: number })[] } = $props();

  const DRUMS = ROLES.map((role): Option<Role> => [role, role === 'other' ? 'No drum' : ROLE_NAMES[role]]);
</script>

<ul aria-label="Notes and their drums">
  {#each rows as { note, role, isOwn, hits } (note)}
    <li class:unmapped={role === 'other'}>
      <b>{note}</b>
      <span class="note">{noteName(note)}</span>
      <span class="note hits">{hits === undefined ? '' : plural(hits, 'hit')}</span>
      <Select
        label="Drum for note {note}"
        options={DRUMS}
        value={role}
        onchange={(role) => assign({ note, role })}
      />
      {#if isOwn}
        <button
          class="icon-button"
          aria-label="Forget note {note}"
          title="Forget my own choice for this note"
          onclick={() => forget(note)}
        >
          <X size={13} />
        </button>
      {/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    --control: 22px;
    max-height: min(226px, 30vh);
    margin-top: 8px;
    padding: 4px;
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
  }
  li {
    display: grid;
    grid-template-columns: 30px 36px 1fr 176px var(--control);
    align-items: center;
    gap: 6px;
    padding: 2px 0;
    font-variant-numeric: tabular-nums;
  }
  b,
  .hits {
    text-align: right;
  }
  b {
    font-weight: 600;
  }
  .hits {
    padding-right: 6px;
  }
  .unmapped {
    color: var(--warning);
  }
</style>
