<!-- The chosen drum: its name, its sound, and where to get another. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { edit } from '../engine/client';
  import type { Instrument } from '../engine/protocol';
  import Field from '../ui/Field.svelte';
  import { capitalised, clamp } from '../ui/format';
  import Slider from '../ui/Slider.svelte';
  import { chooseFolder, chooseSamples, restoreSound, strike } from './commands';
  import { describeSound, drumName, filesOf } from './drums';
  import { formatTiming } from './levels';
  import { kitPanel } from './panel.svelte';
  import Waveform from './Waveform.svelte';

  let { drum }: { drum: Instrument } = $props();

  const status = $derived(kitPanel.statusOf(drum.id));
  const files = $derived(filesOf(drum));
  const isMissing = $derived(status?.state === 'missing');
  const sound = $derived(describeSound(drum, status));

  function onpointerdown(down: PointerEvent & { currentTarget: HTMLElement }): void {
    const { bottom, height } = down.currentTarget.getBoundingClientRect();
    if (down.button === 0) void strike(drum.id, clamp(0.15 + (bottom - down.clientY) / height, 0.15, 1));
  }
</script>

<section aria-label="Chosen drum" data-drum={drum.id} class:target={kitPanel.hovering?.drum === drum.id}>
  <div class="row name">
    <Field
      quiet
      label="Drum name"
      value={drumName(drum)}
      oncommit={(name) => edit({ type: 'updateInstrument', instrumentId: drum.id, name })}
    />
    <CommandButton command={restoreSound} size={14} />
    <CommandButton command={chooseFolder} size={14} />
    <CommandButton command={chooseSamples} text={isMissing ? 'Replace…' : 'Sample…'} size={14} />
  </div>
  <button
    class="wave"
    class:own={files.length > 0}
    aria-label="Hear the chosen drum"
    title="Click to hear it: the higher, the harder"
    {onpointerdown}
    onclick={(event) => event.detail === 0 && strike(drum.id)}
  >
    <Waveform drum={drum.id} points={256} timed />
  </button>
  <p class="note" class:clipped={!isMissing} class:problem={isMissing} title={files.join('\n')}>
    {isMissing ? capitalised(sound) : sound}
  </p>
  {#if !isMissing}<p class="note clipped">Drop audio files or a folder on any drum.</p>{/if}
  <div class="row timing">
    <span class="note">Push</span>
    <Slider
      label="Push or lay back {drumName(drum)}"
      value={drum.timingMs ?? 0}
      min={-50}
      max={50}
      step={0.5}
      rest={0}
      format={formatTiming}
      oncommit={(timingMs) => edit({ type: 'updateInstrument', instrumentId: drum.id, timingMs })}
    />
    <span class="note">Lay back</span>
  </div>
</section>

<style>
  section {
    flex: none;
    padding: 8px 8px 9px 12px;
    border-top: 1px solid var(--line);
  }
  .name {
    gap: 2px;
    margin-left: -7px;
    font-weight: 600;
  }
  .wave {
    position: relative;
    display: block;
    width: 100%;
    height: 64px;
    margin: 7px 0 6px;
    padding: 6px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
    color: var(--groove);
  }
  .timing {
    margin-top: 7px;
  }
  .timing :global(.fader) {
    flex: 1;
  }
  .own {
    color: var(--fill);
  }
  .target .wave {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  p:first-of-type {
    color: var(--text-soft);
  }
  p.problem {
    max-height: 5.4em;
    overflow-y: auto;
    color: var(--danger);
    overflow-wrap: anywhere;
  }
</style>
