<script lang="ts">
  import CornerDownRight from '@lucide/svelte/icons/corner-down-right';
  import { ROLE_NAMES, type Control, type Instrument } from '../engine/protocol';
  import ControlSlider from '../mixer/ControlSlider.svelte';
  import { TriangleAlert } from '../ui/icons';
  import { menus } from '../ui/menu.svelte';
  import { forChosenDrum, strike } from './commands';
  import { describeSound, drumName, filesOf } from './drums';
  import Lamp from './Lamp.svelte';
  import { decibelsOf, GAIN, gainOf, PAN } from './levels';
  import { kitPanel } from './panel.svelte';
  import Waveform from './Waveform.svelte';
  import { waveformOf } from './waveforms.svelte';

  let { drum }: { drum: Instrument } = $props();

  const name = $derived(drumName(drum));
  const status = $derived(kitPanel.statusOf(drum.id));
  const isChosen = $derived(kitPanel.chosen?.id === drum.id);
  /** Tab visits only the chosen row; the arrows choose another. */
  const tabindex = $derived(isChosen ? 0 : -1);

  const wave = waveformOf(() => drum.id, 48);
  const peaks = $derived(wave.shown?.peaks ?? []);

  const gain: Control = $derived({ type: 'gain', strip: { instrument: drum.id } });
  const pan: Control = $derived({ type: 'pan', strip: { instrument: drum.id } });

  const choose = () => (kitPanel.chosenId = drum.id);
</script>

<div
  class="row drum {status?.state}"
  class:chosen={isChosen}
  class:used={kitPanel.used.has(drum.id)}
  class:own={filesOf(drum).length > 0}
  class:target={kitPanel.hovering?.drum === drum.id && kitPanel.hovering.layer === undefined}
  role="group"
  aria-label={name}
  aria-busy={status?.state === 'loading'}
  data-drum={drum.id}
  onpointerdown={choose}
  onfocusin={choose}
  oncontextmenu={({ clientX: x, clientY: y }) => menus.show({ label: name, entries: forChosenDrum, x, y })}
>
  <button
    class="row grow pad"
    aria-label="Hear {name}{status?.state === 'missing' ? ', sample missing' : ''}"
    title="{name}: {describeSound(drum, status)}. Click to hear it, or drop a sample on it"
    {tabindex}
    onpointerdown={(down) => down.button === 0 && strike(drum.id)}
    onclick={(event) => event.detail === 0 && strike(drum.id)}
  >
    <Lamp drum={drum.id} />
    <span class="name clipped">{name}</span>
    <span class="wave grow row">
      {#if status?.state === 'missing'}
        <TriangleAlert size={13} /> <span class="clipped">Missing</span>
      {:else if status?.state === 'silent'}
        <span class="clipped">Silent</span>
      {:else if drum.standIn}
        <CornerDownRight size={11} /> <span class="clipped">{ROLE_NAMES[drum.standIn]}</span>
      {:else}
        <Waveform {peaks} reversed={drum.shape?.reverse} />
      {/if}
    </span>
  </button>
  <ControlSlider
    label="{name} gain"
    control={gain}
    own={drum.gain}
    shownAs={decibelsOf}
    storedAs={gainOf}
    {...GAIN}
    {tabindex}
  />
  <ControlSlider knob label="{name} pan" control={pan} own={drum.pan} {...PAN} {tabindex} />
</div>

<style>
  .drum {
    --wave: var(--silent);
    --fader-width: 58px;
    height: 28px;
    margin: 0 2px 0 6px;
    padding-right: 4px;
    border-radius: var(--radius);
    color: var(--text-soft);
  }
  .used {
    --wave: var(--groove);
    --lamp: var(--line-strong);
    color: var(--text);
  }
  .own {
    --wave: var(--fill);
  }
  .drum:hover,
  .chosen {
    background: var(--hover);
  }
  .drum.target {
    background: var(--accent-soft);
    box-shadow: inset 0 0 0 1.5px var(--accent);
  }
  .pad {
    gap: 7px;
    height: 100%;
    padding-left: 6px;
    border-radius: var(--radius);
    text-align: left;
  }
  .name {
    flex: 0 1 88px;
    font-weight: 500;
  }
  .wave {
    gap: 4px;
    height: 18px;
    color: var(--wave);
    font-size: 10.5px;
  }
  .wave span {
    color: var(--text-faint);
  }
  .used.silent .wave span {
    color: var(--warning);
  }
  .missing .wave,
  .missing .wave span {
    color: var(--danger);
  }
  .loading .wave {
    opacity: 0.35;
  }
</style>
