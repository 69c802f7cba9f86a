<script lang="ts">
  import { isEnabled } from '../commands/command';
  import { tooltip } from '../commands/keys';
  import Chooser from '../ui/Chooser.svelte';
  import { plural } from '../ui/format';
  import { ChevronLeft } from '../ui/icons';
  import Switch from '../ui/Switch.svelte';
  import { atSectionEnd, captures, ON_STAGE, showStage, throughFill } from './commands';
  import Cues from './Cues.svelte';
  import { Footprints, ListPlus } from './icons';
  import { learn } from './learn';
  import NowPlaying from './NowPlaying.svelte';
  import Scenes from './Scenes.svelte';
  import { live } from './status';

  let learns = $state(false);
  let [width, height] = $state([1280, 600]);
  /** Everything on stage is measured in this, so that it fills any window. */
  const unit = $derived(Math.min(width / 128, height / 58));

  function toggleLearning(): void {
    learns = !learns;
    if (live().learning) void learn(null);
  }

  function takeKeys(stage: HTMLElement) {
    document.body.classList.add(ON_STAGE);
    stage.focus();
    return () => document.body.classList.remove(ON_STAGE);
  }
</script>

<section class="stage" aria-label="Stage" tabindex="-1" {@attach takeKeys}>
  <header class="panel-header">
    <button class="button" title="Edit the song, which plays on live" onclick={showStage.run}>
      <ChevronLeft size={15} /> Show the song
    </button>
    <span class="grow hint">{learns ? 'Choose a pad, then press its pedal.' : ''}</span>
    {#each [throughFill, atSectionEnd] as option (option)}
      <label class="row" title={tooltip(option)}>
        <Switch label={option.label} on={option.checked ?? false} onchange={option.run} />
        {option.label}
      </label>
    {/each}
    <button
      class="button"
      aria-pressed={learns}
      title="Bind the pads to pedals or a controller"
      onclick={toggleLearning}
    >
      <Footprints size={15} /> MIDI learn
    </button>
    <Chooser
      label="Capture the performance"
      text={live().performedBars > 0 ? `Capture ${plural(live().performedBars, 'bar')}` : 'Capture'}
      icon={ListPlus}
      entries={captures}
      disabled={!captures.some(isEnabled)}
    />
  </header>
  <div class="floor" bind:clientWidth={width} bind:clientHeight={height}>
    {#if live().scenes.length > 0}
      <div class="boards" style:--unit="{unit}px">
        <NowPlaying />
        <Scenes {learns} />
        <Cues {learns} />
      </div>
    {:else}
      <div class="empty">
        <h2>There is nothing to play yet</h2>
        <p>Put grooves on the timeline and give them sections. Each section becomes a pad here.</p>
        <button class="button primary" onclick={showStage.run}>Go to the timeline</button>
      </div>
    {/if}
  </div>
</section>

<style>
  .stage {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    outline: none;
    background: var(--lane);
  }
  header {
    --chooser-width: 168px;
    --control: 28px;
    gap: 8px;
  }
  label {
    gap: 8px;
    margin-right: 12px;
  }
  .hint {
    padding-left: 8px;
    color: var(--accent);
    font-weight: 600;
  }
  .floor {
    position: relative;
    flex: 1;
  }
  .boards {
    --gap: calc(var(--unit) * 1.2);
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    gap: calc(var(--unit) * 1.8);
    padding: calc(var(--unit) * 1.8) calc(var(--unit) * 2);
  }
  .empty {
    display: grid;
    place-content: center;
    justify-items: center;
    gap: 12px;
    height: 100%;
    color: var(--text-soft);
    font-size: var(--text-l);
  }
  h2 {
    color: var(--text);
    font-size: 28px;
  }
</style>
