<script lang="ts">
  import { keysOf } from '../commands/bindings';
  import CommandButton from '../commands/CommandButton.svelte';
  import { keyName, shownKey, tooltip } from '../commands/keys';
  import { engine } from '../engine/mirror.svelte';
  import type { TapGrid } from '../engine/protocol';
  import { plural } from '../ui/format';
  import { tap } from './actions';
  import { clearTaps, click, endRanking, isClicking, pads, triplets, type Pad } from './commands';
  import TapSteps from './TapSteps.svelte';

  let { grid }: { grid: TapGrid } = $props();

  const FLASH = [{ backgroundColor: 'var(--accent)', color: 'var(--on-accent)', offset: 0 }];

  const buttons: Partial<Record<Pad['role'], HTMLElement>> = $state({});

  const guide = $derived.by(() => {
    if (grid.freeBpm !== null)
      return `${plural(grid.freeTaps, 'tap')}, at about ${Math.round(grid.freeBpm)} bpm`;
    if (grid.freeTaps > 0) return 'Keep tapping…';
    if (engine.runtime.playing) return 'Tap along with the song';
    return isClicking() ? 'Tap along. The bell is beat 1' : 'Tap two bars, or click the steps';
  });

  function strike(role: Pad['role'], { timeStamp }: Event): void {
    void tap(role, timeStamp);
    buttons[role]?.animate(FLASH, 160);
  }

  /** While the panel is open its keys are pads wherever the focus is, so that none splits a region by mistake. */
  function takeKey(event: KeyboardEvent): void {
    if (event.target instanceof HTMLInputElement || document.querySelector('dialog[open], #menu')) return;
    if (!buttons.kick || getComputedStyle(buttons.kick).visibility !== 'visible') return;
    const pad = pads.find(({ command }) => keysOf(command).includes(keyName(event)));
    if (!pad) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!event.repeat) strike(pad.role, event);
  }
</script>

<svelte:window onkeydowncapture={takeKey} />

<section class="tapping" aria-label="Taps">
  <div class="row tools">
    <h3 class="caption grow">Tap to find</h3>
    <CommandButton command={click} size={14} />
    <button
      class="icon-button three"
      aria-label={triplets.label}
      aria-pressed={triplets.checked}
      title={tooltip(triplets)}
      onclick={triplets.run}
    >
      3
    </button>
    <CommandButton command={clearTaps} size={14} />
    <CommandButton command={endRanking} size={14} />
  </div>
  <TapSteps {grid} />
  <div class="row">
    {#each pads as { role, name, command } (role)}
      <button
        class="button pad"
        aria-label={command.label}
        title={tooltip(command)}
        bind:this={buttons[role]}
        onpointerdown={(event) => event.button === 0 && strike(role, event)}
        onclick={(event) => event.detail === 0 && strike(role, event)}
      >
        {name}<kbd>{shownKey(command)}</kbd>
      </button>
    {/each}
  </div>
  <p class="note clipped" role="status" aria-label="What was tapped">{guide}</p>
</section>

<style>
  section {
    --control: 22px;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
    padding: 4px 6px 5px;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) + 2px);
    background: var(--well);
  }
  .tools {
    gap: 2px;
    margin: 0 -2px 0 2px;
  }
  .three {
    font-style: italic;
    font-weight: 600;
  }
  .pad {
    flex: 1;
    height: 28px;
  }
  p {
    text-align: center;
  }
</style>
