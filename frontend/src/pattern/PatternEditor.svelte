<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { newFill, newGroove } from './commands/pattern';
  import { editor } from './editor.svelte';
  import FormBar from './FormBar.svelte';
  import NoteDetail from './NoteDetail.svelte';
  import Steps from './Steps.svelte';
</script>

{#if editor.pattern && editor.placed}
  {@const kind = editor.placed.region.type}
  <div
    class="editor"
    style:--kind="var(--{kind})"
    style:--kind-body="var(--{kind}-body)"
    style:--kind-note="var(--{kind}-note)"
  >
    <FormBar pattern={editor.pattern} />
    <div class="body"><Steps /><NoteDetail /></div>
  </div>
{:else}
  <div class="empty">
    <p>Select a region to edit its steps, or start a pattern of your own.</p>
    <div class="row">
      <CommandButton command={newGroove} text="New groove" size={14} />
      <CommandButton command={newFill} text="New fill" size={14} />
    </div>
  </div>
{/if}

<style>
  .editor,
  .body,
  .empty {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .editor,
  .empty {
    flex-direction: column;
  }
  .empty {
    align-items: center;
    justify-content: center;
    gap: 12px;
    color: var(--text-faint);
  }
  .row {
    color: var(--text);
  }
</style>
