<!-- Every undo step. It stays open while the song is edited. -->
<script lang="ts">
  import { layout } from '../app/layout.svelte';
  import { history, send } from '../engine/client';
  import { latestOnly } from '../engine/latest';
  import { engine } from '../engine/mirror.svelte';
  import type { HistoryList } from '../engine/protocol';
  import { X } from '../ui/icons';
  import { reveal, stepInList } from '../ui/list-keys';

  let list = $state.raw<HistoryList>({ labels: [], done: 0 });
  /** The step being gone to. Quick key presses count from it, and not from a list that lags behind. */
  let wanted = $state<number>();
  const done = $derived(wanted ?? list.done);
  const steps = $derived(['Before these edits', ...list.labels]);

  const refresh = latestOnly<undefined>(async () => (list = await history()));
  $effect(() => {
    void [engine.song, engine.project];
    refresh.push(undefined);
  });

  const close = () => (layout.historyOpen = false);

  async function goTo(step: number): Promise<void> {
    wanted = step;
    await send({ type: 'goToStep', steps: step });
    list = await history();
    if (wanted === step) wanted = undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    const next = stepInList(event, done, steps.length);
    if (next !== done) void goTo(next);
    if (event.key === 'Escape') close();
  }
</script>

<aside aria-label="History">
  <div class="panel-header">
    <h2 class="caption grow">Undo history</h2>
    <button class="icon-button" aria-label="Close the history" title="Close" onclick={close}>
      <X size={14} />
    </button>
  </div>
  <div
    role="listbox"
    tabindex="0"
    aria-label="Undo steps"
    aria-activedescendant="undo-step-{done}"
    {onkeydown}
    {@attach (it) => it.focus()}
  >
    {#each steps as label, index (index)}
      <button
        id="undo-step-{index}"
        class="row"
        class:undone={index > done}
        role="option"
        tabindex="-1"
        aria-selected={index === done}
        aria-label={label}
        onclick={() => goTo(index)}
        {@attach index === done && reveal}
      >
        <span class="note">{index || ''}</span>
        <span class="clipped">{label}</span>
      </button>
    {/each}
  </div>
</aside>

<style>
  aside {
    --panel-header: 34px;
    position: absolute;
    z-index: 10;
    top: 8px;
    right: 8px;
    display: flex;
    flex-direction: column;
    width: 240px;
    max-height: min(460px, 100% - 16px);
    overflow: hidden;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-l);
    background: var(--popup);
    box-shadow: var(--shadow);
  }
  .panel-header {
    padding-right: 4px;
    background: none;
  }
  [role='listbox'] {
    padding: 4px;
    overflow-y: auto;
    outline: none;
  }
  [role='option'] {
    gap: 10px;
    width: 100%;
    height: var(--control);
    border-radius: var(--radius);
  }
  [role='option']:hover {
    background: var(--hover);
  }
  [role='option'][aria-selected='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
  .note {
    flex: none;
    width: 26px;
    text-align: right;
  }
  .undone {
    color: var(--text-faint);
  }
</style>
