<!-- What the library is ranked by, above its list. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import CommandButton from '../commands/CommandButton.svelte';
  import { engine } from '../engine/mirror.svelte';
  import { browser } from '../library/browser.svelte';
  import { endRanking, stopListening } from './commands';
  import { AudioLines, ScanSearch } from './icons';
  import Progress from './Progress.svelte';
  import TapPanel from './TapPanel.svelte';

  const { ranking, listening } = $derived(engine.finding ?? { ranking: null, listening: null });

  const revision = $derived(engine.finding?.revision ?? 0);
  $effect(() => {
    if (revision > 0) untrack(() => browser.narrow({}));
  });
</script>

{#if listening && !listening.isForTempo}
  <div class="card">
    <div class="row">
      <span class="grow clipped">Listening to {listening.name}</span>
      <CommandButton command={stopListening} size={13} />
    </div>
    <div class="under"><Progress fraction={listening.fraction} /></div>
  </div>
{:else if ranking?.type === 'taps'}
  <TapPanel grid={ranking.grid} />
{:else if ranking}
  <div class="card" role="status" aria-label="Ranked by">
    <div class="row">
      {#if ranking.type === 'clip'}<AudioLines size={14} />{:else}<ScanSearch size={14} />{/if}
      <span class="grow clipped" title={ranking.name}>
        {ranking.type === 'pattern' ? 'Like' : ranking.isLoopOnly ? 'For the loop in' : 'For'}
        {ranking.name}
      </span>
      <CommandButton command={endRanking} size={13} />
    </div>
    {#if ranking.type === 'clip' && !ranking.isOnGrid}
      <p class="note under">
        At about {Math.round(ranking.bpm)} bpm, it is not in time with the song. Use Match tempo to hear these with
        it.
      </p>
    {/if}
  </div>
{/if}

<style>
  .card {
    padding-left: 8px;
    border-radius: var(--radius);
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 500;
  }
  .under {
    padding: 0 8px 7px 0;
    color: var(--text-soft);
    font-weight: 450;
  }
</style>
