<!-- What was guessed from the file names of a plain folder, to be corrected before it becomes the song's kit. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { ROLE_NAMES, type DrumKit, type KitQuestion } from '../engine/protocol';
  import { ROLES } from '../kit/drums';
  import Dialog from '../ui/Dialog.svelte';
  import { plural } from '../ui/format';
  import { reveal } from '../ui/list-keys';
  import Select from '../ui/Select.svelte';
  import { act } from './actions';
  import { corrected, isPlayed, toGuesses, type GuessedDrum } from './guesses';
  import { formatBytes, memoryNeeded } from './offered';
  import ReviewedDrum from './ReviewedDrum.svelte';

  let { question, guessed }: { question: KitQuestion; guessed: DrumKit } = $props();

  const ROLE_OPTIONS = ROLES.map((role) => [role, ROLE_NAMES[role]] as const);

  let drums = $state(untrack(() => toGuesses(guessed)));
  let chosenId = $state<number>();

  const shown = $derived(drums.filter(({ layers }) => layers.length > 0));
  const chosen = $derived(shown.find(({ id }) => id === chosenId) ?? shown[0]);
  const played = $derived(drums.filter(isPlayed));
  const unknown = $derived(played.filter(({ role }) => role === 'other').length);

  const cancel = () => void act({ type: 'cancel' });
  const confirm = () => act({ type: 'confirm', kit: corrected(guessed, drums) });

  function summary({ layers }: GuessedDrum): string {
    const turns = Math.max(...layers.map((files) => files.length));
    if (layers.length === 1) return turns > 1 ? `${turns} in turn` : '1 sample';
    return `${layers.length} layers${turns > 1 ? ` × ${turns}` : ''}`;
  }
</script>

<Dialog title="Make a kit of “{question.name}”" width={920} onclose={cancel}>
  <p>These drums were guessed from the names of the files. Correct what is wrong.</p>
  <div class="columns">
    <ul aria-label="Guessed drums">
      {#each shown as drum (drum.id)}
        <li
          class:chosen={drum === chosen}
          class:unused={!drum.isUsed}
          onfocusin={() => (chosenId = drum.id)}
          onpointerdown={() => (chosenId = drum.id)}
          {@attach drum === chosen && reveal}
        >
          <input
            type="checkbox"
            aria-label="Use {drum.name}"
            title="Use this drum"
            bind:checked={drum.isUsed}
          />
          <span class="name clipped" title={drum.name}>{drum.name}</span>
          <span class="note">{summary(drum)}</span>
          <span class:unknown={drum.role === 'other' && drum.isUsed}>
            <Select
              label="Role of {drum.name}"
              options={ROLE_OPTIONS}
              value={drum.role}
              onchange={(role) => (drum.role = role)}
            />
          </span>
        </li>
      {/each}
    </ul>
    {#if chosen}<ReviewedDrum {guessed} drum={chosen} {drums} />{/if}
  </div>
  {#snippet buttons()}
    <span class="note grow" role="status">
      {#if question.isLarge}
        <span class="unknown">{memoryNeeded(question)}</span>
      {:else}
        {plural(played.length, 'drum')}, about {formatBytes(question.bytes)} in memory.
      {/if}
      {#if unknown > 0}No groove plays a drum whose role is Other.{/if}
    </span>
    <button class="button" onclick={cancel}>Cancel</button>
    <button
      class="button primary"
      aria-label="Load this kit"
      disabled={played.length === 0}
      onclick={confirm}
    >
      Load kit
    </button>
  {/snippet}
</Dialog>

<style>
  p {
    color: var(--text-soft);
  }
  .columns {
    display: grid;
    grid-template: min(460px, 100vh - 230px) / 400px minmax(0, 1fr);
    gap: 12px;
    margin-top: 14px;
  }
  ul {
    margin-left: -8px;
    overflow-y: auto;
  }
  li {
    --control: 24px;
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto 132px;
    align-items: center;
    gap: 10px;
    height: 32px;
    padding: 0 4px 0 8px;
    border-radius: var(--radius);
  }
  li:hover {
    background: var(--hover);
  }
  li.chosen {
    background: var(--accent-soft);
  }
  .unused > span {
    opacity: 0.45;
  }
  input {
    accent-color: var(--accent);
  }
  .name {
    font-weight: 500;
  }
  .unknown {
    color: var(--warning);
  }
</style>
