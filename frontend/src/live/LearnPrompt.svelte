<!-- Waits with the engine for a pedal, and then says which it was. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { BindingTarget } from '../engine/protocol';
  import { messages } from '../messages/messages.svelte';
  import { Footprints } from './icons';
  import { bindingsOf, learn } from './learn';
  import { fullSourceName, targetName } from './names';
  import { live } from './status';

  let { target }: { target: BindingTarget } = $props();

  const name = $derived(targetName(target));

  $effect(() => {
    const awaited = name;
    return untrack(() => {
      const [chosen, pedals] = [target, () => bindingsOf(chosen).map(({ source }) => fullSourceName(source))];
      const before = pedals();
      return () =>
        queueMicrotask(() => {
          const learnt = pedals().find((pedal) => !before.includes(pedal));
          if (learnt) messages.show('info', `“${awaited}” is bound to ${learnt}.`);
        });
    });
  });

  function giveUpOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !live().learning) return;
    event.preventDefault();
    void learn(null);
  }
</script>

<svelte:window onkeydowncapture={giveUpOnEscape} />

<div class="row" role="alert" aria-label="Waiting for MIDI">
  <Footprints size={18} />
  <div>
    <b>{'control' in target ? 'Move a knob or a fader' : 'Press and release a pedal'} for “{name}”</b>
    <p class="note">On the JACK port midi_in, or a device that is on in Settings › MIDI in.</p>
  </div>
  <button class="button" title="Stop waiting (Escape)" onclick={() => learn(null)}>Stop waiting</button>
</div>

<style>
  [role='alert'] {
    position: fixed;
    z-index: 20;
    top: 140px;
    left: 50%;
    gap: 14px;
    padding: 12px 14px 12px 18px;
    border: 1px solid var(--accent);
    border-radius: var(--radius-l);
    background: var(--popup);
    box-shadow: var(--shadow);
    font-size: var(--text-l);
    translate: -50%;
  }
  [role='alert'] > :global(svg) {
    color: var(--accent);
  }
  button {
    font-size: var(--text-m);
  }
</style>
