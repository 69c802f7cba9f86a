<!-- Why a clip has no waveform yet, and what can be done about it. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import type { AudioClip, RecordingState } from '../engine/protocol';
  import { fileName } from '../ui/format';
  import { TriangleAlert } from '../ui/icons';
  import { cancelLoading, locateFile, reload } from './file-commands';

  let { clip, state }: { clip: AudioClip; state: Exclude<RecordingState, { type: 'ready' }> } = $props();

  const file = $derived(fileName(clip.path));
</script>

<div class="row state" role="presentation" onpointerdown={(down) => down.stopPropagation()}>
  {#if state.type === 'loading'}
    {@const percent = Math.round(state.fraction * 100)}
    <span>Loading…</span>
    <div
      role="progressbar"
      aria-label="Loading {file}"
      aria-valuenow={percent}
      style:--done="{percent}%"
    ></div>
    <CommandButton command={cancelLoading} text="Cancel" />
  {:else if state.type === 'missing'}
    <span class="row problem" title={clip.path}><TriangleAlert size={13} />Missing</span>
    <button class="button" aria-label="Locate {file}" onclick={() => locateFile(clip.path)}>Locate…</button>
  {:else if state.type === 'unreadable'}
    <span class="row problem" title={state.problem}><TriangleAlert size={13} />Cannot be read</span>
    <CommandButton command={reload} text="Try again" size={12} />
  {:else}
    <span>Not loaded</span>
    <CommandButton command={reload} text="Load" size={12} />
  {/if}
</div>

<style>
  .state {
    --control: 20px;
    gap: 8px;
    color: var(--text-soft);
    font-size: var(--text-s);
    white-space: nowrap;
    cursor: default;
  }
  .problem {
    gap: 4px;
    color: var(--warning);
  }
  .state :global(.button) {
    color: var(--text);
  }
  [role='progressbar'] {
    flex: none;
    width: 96px;
    height: 4px;
    border-radius: 2px;
    background: linear-gradient(to right, var(--note) var(--done), var(--line-strong) 0);
  }
</style>
