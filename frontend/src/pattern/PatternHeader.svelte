<!-- The pattern's name, who shares it, and recording into it. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { edit } from '../engine/client';
  import Field from '../ui/Field.svelte';
  import { Link } from '../ui/icons';
  import { makeUnique, saveToLibrary } from './commands/pattern';
  import { playFromKeyboard, quantizeTakes } from './commands/recording';
  import { editor } from './editor.svelte';
  import RecordButton from './RecordButton.svelte';
</script>

{#if editor.pattern}
  {@const { id, name } = editor.pattern}
  <span class="name">
    <Field
      quiet
      label="Pattern name"
      value={name}
      oncommit={(name) => edit({ type: 'updatePattern', patternId: id, name })}
    />
  </span>
  {#if editor.sharers > 1}
    <span
      class="row note shared"
      title="{editor.sharers} regions play this pattern, and an edit changes them all"
    >
      <Link size={12} /> In {editor.sharers} regions
    </span>
    <CommandButton command={makeUnique} text="Make unique" size={13} />
  {/if}
{/if}
<span class="grow"></span>
<RecordButton />
<CommandButton command={quantizeTakes} size={14} />
<CommandButton command={playFromKeyboard} />
<span class="divider"></span>
<CommandButton command={saveToLibrary} />

<style>
  .name {
    flex: 0 1 190px;
    min-width: 60px;
    font-weight: 600;
  }
  .shared {
    gap: 4px;
    margin: 0 4px;
    white-space: nowrap;
  }
  @media (max-width: 1180px) {
    .shared {
      display: none;
    }
  }
</style>
