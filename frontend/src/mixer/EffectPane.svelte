<!-- The chosen insert's panel, beside the strips. -->
<script lang="ts">
  import Power from '@lucide/svelte/icons/power';
  import EffectPanel from '../effects/EffectPanel.svelte';
  import { X } from '../ui/icons';
  import { focusInsert } from './focus';
  import { toggleBypass } from './inserts';
  import { effectName, mixer } from './mixer.svelte';
  import type { Insert } from './strips';

  let { insert }: { insert: Insert } = $props();

  const { effect: shown, channel } = $derived(insert);
  const effectId = $derived(shown.id);

  function close(): void {
    void focusInsert(effectId);
    mixer.openId = undefined;
  }

  /** The strips have just lost room to this pane. */
  $effect(() => {
    void effectId;
    const strip = document.querySelector('[data-insert] [aria-expanded="true"]')?.closest('[data-strip]');
    strip?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  });
</script>

<section aria-label="Effect">
  <header class="row">
    <button
      class="icon-button"
      aria-label="Effect on"
      aria-pressed={!shown.bypassed}
      title={shown.bypassed ? 'Bypassed. Click to turn it on' : 'Click to bypass it'}
      onclick={() => toggleBypass(shown)}
    >
      <Power size={13} />
    </button>
    <strong class="clipped">{effectName(shown)}</strong>
    <span class="note grow clipped">on {channel.name}</span>
    <button class="icon-button" aria-label="Close the effect" title="Close the effect" onclick={close}>
      <X size={14} />
    </button>
  </header>
  <div>
    {#key effectId}<EffectPanel {effectId} />{/key}
  </div>
</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(420px, 100cqw - 340px, 640px);
    border-left: 1px solid var(--line-strong);
    background: var(--panel);
  }
  header {
    --control: 22px;
    flex: none;
    height: 30px;
    padding: 0 4px 0 6px;
    border-bottom: 1px solid var(--line);
  }
  strong {
    font-weight: 600;
  }
  div {
    flex: 1;
    min-height: 0;
    overflow: auto;
  }
</style>
