<script lang="ts">
  import type { Instrument } from '../engine/protocol';
  import { strike } from '../kit/commands';
  import { drumName } from '../kit/drums';
  import Lamp from '../kit/Lamp.svelte';
  import { isMuted, toggleMute } from './commands/notes';
  import { editor } from './editor.svelte';
  import { ROW_PX } from './geometry';
  import { recorder } from './recorder.svelte';

  let { drum }: { drum: Instrument } = $props();

  const name = $derived(drumName(drum));
  const key = $derived(recorder.keysAreDrums && recorder.keys.get(drum.id));

  function choose(): void {
    editor.point({ ...editor.cursor, instrumentId: drum.id });
    void strike(drum.id);
  }
</script>

<div class="row" class:current={editor.cursor.instrumentId === drum.id} style:height="{ROW_PX}px">
  <Lamp drum={drum.id} />
  <button
    class="grow clipped name"
    tabindex="-1"
    aria-label="{name} row"
    title="{name}: click to hear it, and to see its lane"
    onclick={choose}
  >
    {name}
  </button>
  {#if key}<kbd title="The key that plays it">{key}</kbd>{/if}
  <button
    class="mute"
    tabindex="-1"
    aria-label="Mute {name} in this region"
    aria-pressed={isMuted(drum.id)}
    title="Mute {name} in this region only"
    onclick={() => toggleMute(drum.id)}
  >
    M
  </button>
</div>

<style>
  div {
    padding: 0 6px 0 8px;
    color: var(--text-soft);
  }
  .current {
    background: var(--hover);
    color: var(--text);
  }
  .name {
    height: 100%;
    font-size: 12px;
    text-align: left;
  }
  .name:hover {
    color: var(--text);
  }
  kbd,
  .mute {
    flex: none;
    width: 17px;
    height: 16px;
    border-radius: 3px;
    font-size: 10px;
    font-weight: 600;
    line-height: 16px;
    text-align: center;
  }
  kbd {
    background: var(--accent-soft);
    color: var(--accent);
  }
  .mute {
    color: var(--text-faint);
  }
  .mute:hover {
    background: var(--raised);
  }
  .mute[aria-pressed='true'] {
    background: var(--warning);
    color: var(--on-accent);
  }
</style>
