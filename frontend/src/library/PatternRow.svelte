<script lang="ts">
  import { tooltip } from '../commands/keys';
  import { engine } from '../engine/mirror.svelte';
  import { dropItem } from '../timeline/gestures/drop-item';
  import Miniature from '../timeline/Miniature.svelte';
  import { capitalised, formatMeter } from '../ui/format';
  import { Play, Square, Star } from '../ui/icons';
  import { audition } from './audition.svelte';
  import { browser } from './browser.svelte';
  import { addAtPlayhead, auditionChosen, showRowMenu, toggleFavourite } from './commands';
  import { ROW_PX, type Entry } from './pages';

  let { pattern, index, likeness, top }: Omit<Entry, 'leads'> = $props();

  const NOTES_PX = 64;

  const isPlaying = $derived(engine.runtime.auditioning === pattern.id);
  const marks = $derived(
    pattern.notes.map(({ offsetTick, role, velocity }) => ({ tick: offsetTick, role, velocity })),
  );
  const facts = $derived(
    [
      pattern.genre,
      pattern.type === 'fill' ? 'fill' : pattern.part,
      formatMeter(pattern.meter),
      pattern.own && 'mine',
    ]
      .flatMap((fact) => (fact ? capitalised(fact) : []))
      .join(' · '),
  );
  const alike = $derived(likeness === undefined ? undefined : `${Math.round(100 * likeness)}%`);
  const tempos = $derived(
    pattern.tempoRange ? [`${pattern.tempoRange.min}–${pattern.tempoRange.max} bpm`] : [],
  );
  const title = $derived(
    [
      pattern.name,
      [capitalised(pattern.feel), ...tempos, ...pattern.tags].join(', '),
      'Drag it to the timeline, or double-click to add it at the playhead',
    ].join('\n'),
  );

  const isOnButton = ({ target }: Event) => target instanceof Element && target.closest('button') !== null;

  /** What a play button does is settled at the press, which also moves the cursor and so the audition. */
  let wasPlaying = false;

  function onpointerdown(down: PointerEvent): void {
    wasPlaying = isPlaying;
    browser.cursor = index;
    dropItem(down, { kind: 'pattern', pattern });
  }

  /** The list keeps the focus, as a row goes when it is scrolled out of view. */
  function onmousedown(event: MouseEvent & { currentTarget: HTMLElement }): void {
    event.preventDefault();
    event.currentTarget.closest<HTMLElement>('[role="listbox"]')?.focus();
  }
</script>

<div
  id="pattern-{index}"
  class="row pattern {pattern.type}"
  role="option"
  tabindex="-1"
  aria-selected={index === browser.cursor}
  aria-posinset={index + 1}
  aria-setsize={browser.total}
  aria-label="{pattern.name}, {facts}{alike && `, ${alike} alike`}"
  {title}
  data-pattern={pattern.id}
  style:top="{top}px"
  style:height="{ROW_PX}px"
  {onpointerdown}
  {onmousedown}
  oncontextmenu={(event) => showRowMenu(event.x, event.y)}
  ondblclick={(event) => isOnButton(event) || addAtPlayhead.run()}
>
  <div class="notes">
    <Miniature
      {marks}
      xOf={(tick) => Math.round((tick / pattern.lengthTicks) * NOTES_PX)}
      width={NOTES_PX + 2}
      height={28}
      thickness={pattern.lengthTicks > 4800 ? 1 : 2}
    />
    <button
      class="play"
      tabindex="-1"
      aria-label="Audition {pattern.name}"
      aria-pressed={isPlaying}
      title={tooltip(auditionChosen)}
      onclick={(event) => audition((event.detail === 0 ? isPlaying : wasPlaying) ? null : pattern.id)}
    >
      {#if isPlaying}<Square size={9} />{:else}<Play size={11} />{/if}
    </button>
  </div>
  <div class="grow">
    <div class="row">
      <span class="name grow clipped">{pattern.name}</span>
      {#if alike}<span class="note likeness">{alike}</span>{/if}
    </div>
    <div class="note clipped">{facts}</div>
  </div>
  <button
    class="star"
    tabindex="-1"
    aria-label="Favourite {pattern.name}"
    aria-pressed={browser.favourites.has(pattern.id)}
    title="Favourite"
    onclick={() => toggleFavourite(pattern.id)}
  >
    <Star size={13} />
  </button>
</div>

<style>
  .pattern {
    --body: var(--groove-body);
    --note: var(--groove-note);
    position: absolute;
    right: 4px;
    left: 6px;
    gap: 10px;
    padding: 0 6px;
    border-radius: 6px;
    outline: none;
    cursor: grab;
  }
  .fill {
    --body: var(--fill-body);
    --note: var(--fill-note);
  }
  .pattern:hover,
  [aria-selected='true'] {
    background: var(--hover);
  }
  :global([role='listbox']:focus-within) > :global(*) > [aria-selected='true'] {
    background: var(--accent-soft);
  }
  .notes {
    position: relative;
    padding: 3px 2px 3px 5px;
    border-radius: 4px;
    background: var(--body);
  }
  .name {
    font-weight: 530;
  }
  .likeness {
    color: var(--accent);
    font-variant-numeric: tabular-nums;
  }
  button {
    display: grid;
    flex: none;
    place-items: center;
    width: 22px;
    height: 22px;
    border-radius: 50%;
  }
  .pattern:not(:hover, [aria-selected='true']) button[aria-pressed='false'] {
    display: none;
  }
  .play {
    position: absolute;
    inset: 0;
    margin: auto;
    background: var(--text);
    color: var(--panel);
  }
  .play[aria-pressed='true'] {
    background: var(--good);
  }
  .star {
    margin: 0 -4px 0 -8px;
    color: var(--text-faint);
  }
  .star:hover,
  .star[aria-pressed='true'] {
    color: var(--warning);
  }
  .play :global(svg),
  .star[aria-pressed='true'] :global(svg) {
    fill: currentColor;
  }
</style>
