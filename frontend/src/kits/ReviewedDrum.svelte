<!-- One guessed drum's files, layer by layer. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { tick } from 'svelte';
  import type { DrumKit } from '../engine/protocol';
  import { X } from '../ui/icons';
  import Select from '../ui/Select.svelte';
  import * as guesses from './guesses';

  interface Props {
    guessed: DrumKit;
    drums: guesses.GuessedDrum[];
    drum: guesses.GuessedDrum;
  }
  let { guessed, drums, drum }: Props = $props();

  let section: HTMLElement;

  const count = $derived(drum.layers.flat().length);
  const loudestFirst = $derived([...drum.layers.entries()].toReversed());
  const others = $derived(drums.filter((other) => other !== drum && other.layers.length > 0));
  const destinations = $derived([
    ...(count > 1 ? [['new', 'A drum of its own'] as const] : []),
    ...others.map(({ id, name }) => [String(id), name] as const),
  ]);

  const shortened = (file: string): string => file.replace(`${guessed.id}/`, '');

  function heading(layer: number): string {
    const [low, high] = guesses.layerRange(guessed, drum, layer).map((edge) => Math.floor(edge * 127));
    return drum.layers.length === 1 ? 'Every velocity' : `Velocity ${(low ?? 0) + 1}–${high}`;
  }

  /** The file's row is made anew, or goes, so the focus is put back on its button or near it. */
  async function change({ currentTarget }: { currentTarget: HTMLElement }, apply: () => void): Promise<void> {
    const label = currentTarget.ariaLabel;
    apply();
    await tick();
    const controls = [...section.querySelectorAll<HTMLElement>(':enabled')];
    (controls.find(({ ariaLabel }) => ariaLabel === label) ?? controls[0])?.focus();
  }

  function giveAway(file: string, choice: string): void {
    guesses.moveToDrum(
      drums,
      drum,
      file,
      others.find(({ id }) => String(id) === choice),
    );
  }
</script>

<section aria-label="Files of {drum.name}" bind:this={section}>
  <header class="row">
    <input
      class="grow"
      aria-label="Name of the drum"
      title="Name of the drum"
      spellcheck="false"
      value={drum.name}
      oninput={({ currentTarget }) => guesses.rename(drum, currentTarget.value)}
    />
    <button
      class="button"
      title="One layer, whose files play one after another"
      disabled={drum.layers.length === 1}
      onclick={(event) => change(event, () => guesses.playInTurn(drum))}
    >
      All in turn
    </button>
    <button
      class="button"
      title="A layer for each file, from the softest to the loudest"
      disabled={drum.layers.length === count}
      onclick={(event) => change(event, () => guesses.playByVelocity(drum))}
    >
      All as layers
    </button>
  </header>
  <div class="layers">
    {#each loudestFirst as [layer, files] (layer)}
      <h3 class="caption">{heading(layer)}{files.length > 1 ? ` · ${files.length} in turn` : ''}</h3>
      {#each files as file (file)}
        {@const name = shortened(file)}
        <div class="file">
          <span class="clipped" title={file}>{name}</span>
          <button
            class="icon-button"
            aria-label="Move {name} to a louder layer"
            title="To a louder layer"
            disabled={files.length === 1 && layer === drum.layers.length - 1}
            onclick={(event) => change(event, () => guesses.moveToLayer(drum, file, layer + 1))}
          >
            <ArrowUp size={14} />
          </button>
          <button
            class="icon-button"
            aria-label="Move {name} to a softer layer"
            title="To a softer layer"
            disabled={files.length === 1 && layer === 0}
            onclick={(event) => change(event, () => guesses.moveToLayer(drum, file, layer - 1))}
          >
            <ArrowDown size={14} />
          </button>
          <Select
            label="Move {name} to another drum"
            prompt="Move to"
            options={destinations}
            value={undefined}
            onchange={(choice, currentTarget) => change({ currentTarget }, () => giveAway(file, choice))}
          />
          <button
            class="icon-button"
            aria-label="Leave out {name}"
            title="Leave this file out"
            disabled={count === 1}
            onclick={(event) => change(event, () => guesses.leaveOut(drum, file))}
          >
            <X size={14} />
          </button>
        </div>
      {/each}
    {/each}
  </div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
  }
  header {
    padding: 7px;
    border-bottom: 1px solid var(--line);
  }
  input {
    height: var(--control);
    padding: 0 5px;
    border-radius: var(--radius);
    font-weight: 600;
  }
  input:hover {
    background: var(--hover);
  }
  .layers {
    padding: 0 6px 8px 12px;
    overflow-y: auto;
  }
  h3 {
    margin: 12px 0 2px;
  }
  .file {
    --select-background: transparent;
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto 88px auto;
    align-items: center;
    color: var(--text-soft);
  }
  .file > .clipped {
    color: var(--text);
  }
</style>
