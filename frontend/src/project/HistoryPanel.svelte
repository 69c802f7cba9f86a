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
  const steps = $derived(['Before these edits', ...list.labels]);

  const refresh = latestOnly<undefined>(async () => (list = await history()));
  $effect(() => {
    void [engine.song, engine.project];
    refresh.push(undefined);
  });

  const close = () => (layout.historyOpen = false);

  function goTo(done: number): void {
    list = { ...list, done };
    void send({ type: 'goToStep', steps: done });
  }

  function onkeydown(event: KeyboardEvent): void {
    const next = stepInList(event, list.done, steps.length);
    if (next !== list.done) goTo(next);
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
    aria-activedescendant="undo-step-{list.done}"
    {onkeydown}
    {@attach (it) => it.focus()}
  >
    {#each steps as label, index (index)}
      <button
        id="undo-step-{index}"
        class="row"
        class:undone={index > list.done}
        role="option"
        tabindex="-1"
        aria-selected={index === list.done}
        aria-label={label}
        onclick={() => goTo(index)}
        {@attach index === list.done && reveal}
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
