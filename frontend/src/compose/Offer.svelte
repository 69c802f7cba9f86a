<!-- What a new song offers. It is not modal: the empty song is there already. -->
<script lang="ts">
  import { shownKey } from '../commands/keys';
  import { X } from '../ui/icons';
  import { compose } from './commands';
  import { composer } from './composer.svelte';
  import { WandSparkles } from './icons';

  const key = $derived(shownKey(compose));
</script>

<section class="offer row" aria-label="Song in a minute">
  <WandSparkles size={20} />
  <div class="grow">
    <strong>Song in a minute</strong>
    <p class="note">Choose a style and a form, and get every groove, fill and crash.</p>
  </div>
  <button class="button primary" aria-label={compose.label} onclick={() => compose.run()}>
    {compose.label}
    {#if key}<kbd>{key}</kbd>{/if}
  </button>
  <button
    class="icon-button"
    aria-label="Keep the empty song"
    title="Keep the empty song"
    onclick={() => (composer.isOffered = false)}
  >
    <X size={15} />
  </button>
</section>

<style>
  section {
    --control: 30px;
    position: fixed;
    z-index: 5;
    bottom: 12px;
    left: 50%;
    gap: 12px;
    width: min(640px, 100vw - 24px);
    padding: 9px 8px 9px 16px;
    border: 1px solid var(--accent);
    border-radius: var(--radius-l);
    background: var(--popup);
    box-shadow: var(--shadow);
    transform: translateX(-50%);
  }
  section > :global(svg) {
    color: var(--accent);
  }
  strong {
    font-size: 14px;
    font-weight: 600;
  }
  kbd {
    color: inherit;
    opacity: 0.75;
  }
</style>
