<!-- Shown once reading or saving a kit has taken longer than a blink. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import type { KitWork } from '../engine/protocol';
  import { cancelKitWork } from './commands';

  let { work }: { work: KitWork } = $props();
</script>

<div class="row">
  <span class="clipped">{work.label}</span>
  {#if work.fraction === null}
    <progress class="grow" aria-label={work.label}></progress>
  {:else}
    <progress class="grow" aria-label={work.label} value={work.fraction}></progress>
  {/if}
  <CommandButton command={cancelKitWork} text="Cancel" />
</div>

<style>
  div {
    position: fixed;
    z-index: 20;
    top: 96px;
    left: calc(50% - 200px);
    gap: 12px;
    width: 400px;
    padding: 6px 6px 6px 12px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-l);
    background: var(--popup);
    box-shadow: var(--shadow);
    animation: appear 0.2s step-end;
  }
  span {
    max-width: 220px;
  }
  progress:indeterminate::-webkit-progress-bar {
    background: linear-gradient(var(--accent), var(--accent)) no-repeat 0 / 30% var(--line-strong);
    animation: sweep 0.9s linear infinite alternate;
  }
  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
  @keyframes sweep {
    to {
      background-position: 100%;
    }
  }
</style>
