<!-- Two bars of kick and snare. It is one stop for Tab, and the arrows move within it. -->
<script lang="ts">
  import type { TapGrid } from '../engine/protocol';
  import { clamp } from '../ui/format';
  import { act } from './actions';
  import { pads } from './commands';

  let { grid }: { grid: TapGrid } = $props();

  const MOVES: Partial<Record<string, [rows: number, steps: number]>> = {
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
  };
  const ROWS = [0, 1].flatMap((bar) => pads.map((pad) => ({ bar, ...pad })));

  let element: HTMLElement;
  let cursor = $state({ row: 0, step: 0 });
  const cursorStep = $derived(Math.min(cursor.step, grid.stepsInBar - 1));

  function onkeydown(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    const row = clamp(cursor.row + move[0], 0, ROWS.length - 1);
    const step = clamp(cursorStep + move[1], 0, grid.stepsInBar - 1);
    element.children[row]?.querySelectorAll('button')[step]?.focus();
  }
</script>

<div role="group" aria-label="Tapped steps" bind:this={element}>
  {#each ROWS as { bar, role, name }, row (row)}
    <div class="steps {role}">
      <span class="caption" title="{name}, bar {bar + 1}" aria-hidden="true">{name.charAt(0)}</span>
      {#each { length: grid.stepsInBar }, step (step)}
        {@const place = bar * grid.stepsInBar + step}
        <button
          class:beat={step % grid.stepsInBeat === 0}
          tabindex={row === cursor.row && step === cursorStep ? 0 : -1}
          aria-label="{name}, bar {bar + 1}, step {step + 1}"
          aria-pressed={grid[role].includes(place)}
          onfocus={() => (cursor = { row, step })}
          onclick={() => act({ type: 'toggleStep', role, step: place })}
          {onkeydown}
        ></button>
      {/each}
    </div>
  {/each}
</div>

<style>
  .steps {
    display: flex;
    gap: 1px;
    height: 15px;
    margin-bottom: 1px;
  }
  .steps:nth-child(3) {
    margin-top: 5px;
  }
  .caption {
    width: 9px;
    margin-left: 2px;
    line-height: 15px;
  }
  button {
    flex: 1 1 0;
    border-radius: 2px;
    background: color-mix(in srgb, var(--text) 8%, transparent);
  }
  .beat {
    margin-left: 2px;
    background: color-mix(in srgb, var(--text) 16%, transparent);
  }
  button:hover {
    background: color-mix(in srgb, var(--text) 28%, transparent);
  }
  button[aria-pressed='true'] {
    background: var(--accent);
  }
  button:focus-visible {
    outline-color: var(--text);
  }
</style>
