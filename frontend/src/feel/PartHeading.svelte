<!-- Says whether swing or humanize is set here or inherited, and gives it back. -->
<script lang="ts">
  import type { Feel } from '../engine/protocol';
  import { RotateCcw } from '../ui/icons';
  import { sourceOf, type Scope } from './scopes';

  let { scope, part }: { scope: Scope; part: keyof Feel } = $props();

  const source = $derived(sourceOf(scope, part));
  const differs = $derived(new Set(scope.feels.map((feel) => JSON.stringify(feel[part]))).size > 1);
</script>

<div class="row" role="group" aria-label="{scope.name} {part} source">
  <h4 class="grow">{part === 'swing' ? 'Swing' : 'Humanize'}</h4>
  {#if scope.outer && (source === scope || differs)}
    {@const from = sourceOf(scope.outer, part).name.toLowerCase()}
    <button
      class="row note"
      aria-label="{scope.name}: use the {from}’s {part}"
      title="Use the {from}’s {part} again"
      onclick={() => scope.change((own) => ({ ...own, [part]: undefined }))}
    >
      {differs ? 'They differ' : `Overrides the ${from}`}
      <RotateCcw size={11} />
    </button>
  {:else if scope.outer}
    <span class="note" title="Move a slider to override it">From the {source.name.toLowerCase()}</span>
  {/if}
</div>

<style>
  div {
    grid-column: 1 / -1;
    height: 20px;
    white-space: nowrap;
  }
  h4 {
    font-size: 12px;
    font-weight: 600;
  }
  button {
    gap: 4px;
    padding: 1px 6px;
    border-radius: 9px;
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
