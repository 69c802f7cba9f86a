<!-- One note, with a mark for each thing that sets it apart. -->
<script lang="ts">
  import type { Note } from '../engine/protocol';
  import { drumName } from '../kit/drums';
  import { isMuted } from './commands/notes';
  import { editor } from './editor.svelte';
  import { signed } from './format';
  import { ROW_PX, type Geometry } from './geometry';
  import { describeNote, groupName } from './lanes';
  import { isOnGrid, placeName } from './steps';

  let { note, geometry }: { note: Note; geometry: Geometry } = $props();

  const row = $derived(editor.rows.findIndex(({ id }) => id === note.instrumentId));
  const drum = $derived(editor.rows[row]);
  const width = $derived(geometry.widthAt(note.offsetTick) - 2);
  const badge = $derived(
    (note.variationGroup === undefined ? '' : groupName(note.variationGroup)) +
      (note.pitch ? signed(note.pitch) : '') +
      (note.humanize ? '~' : ''),
  );
</script>

{#if drum}
  {@const label = `${drumName(drum)}, ${placeName(note.offsetTick, editor.meter)}, ${describeNote(note)}`}
  <div
    class="step-note"
    class:off-grid={!isOnGrid(note.offsetTick, geometry.division)}
    class:picked={editor.isPicked(note)}
    class:muted={isMuted(drum.id)}
    class:chancy={(note.probability ?? 1) < 1}
    class:choke={note.choke}
    role="img"
    aria-label={label}
    title={label}
    style:left="{geometry.xOf(note.offsetTick) + 1}px"
    style:top="{row * ROW_PX + 1}px"
    style:width="{width}px"
    style:height="{ROW_PX - 2}px"
    style:--velocity={note.velocity}
  >
    <span class={note.choke ? 'cross' : 'level'}></span>
    {#if note.roll}
      {@const span = geometry.xOf(Math.min(note.roll.lengthTicks, geometry.length - note.offsetTick))}
      <span
        class="roll"
        style:width="{span - 2}px"
        style:--stroke="{geometry.xOf(note.roll.lengthTicks) / note.roll.strokes}px"
      ></span>
    {/if}
    {#if note.flamMs}<span class="flam"></span>{/if}
    {#if note.timingTicks}<span class="timing" class:late={note.timingTicks > 0}></span>{/if}
    {#if note.pan}<span class="pan" style:left="{50 + note.pan * 35}%"></span>{/if}
    {#if badge}<span class="badge">{badge}</span>{/if}
  </div>
{/if}

<style>
  .step-note {
    position: absolute;
    border: 1px solid var(--kind);
    border-radius: 3px;
    background: var(--kind-body);
  }
  .muted {
    --kind: var(--silent);
    --kind-body: var(--silent-body);
    --kind-note: var(--silent-note);
  }
  .off-grid {
    z-index: 1;
    border-color: var(--kind-note);
    border-radius: 5px;
  }
  .chancy {
    border-style: dashed;
  }
  .picked {
    z-index: 1;
    outline: 1.5px solid var(--text);
  }
  span {
    position: absolute;
    pointer-events: none;
  }
  .level {
    inset: auto 0 0;
    height: calc(var(--velocity) * 100%);
    border-radius: 1px;
    background: var(--kind);
  }
  .chancy .level {
    opacity: 0.5;
  }
  .choke {
    background: var(--well);
  }
  .cross {
    --stroke: transparent calc(50% - 1px), var(--kind-note) 0 calc(50% + 1px), transparent 0;
    inset: 0;
    width: min(10px, 100%);
    height: 10px;
    margin: auto;
    background: linear-gradient(45deg, var(--stroke)), linear-gradient(-45deg, var(--stroke));
  }
  .roll {
    inset: 3px auto 3px -1px;
    border-bottom: 2px solid var(--kind-note);
    background: linear-gradient(90deg, var(--kind-note) 2px, transparent 0) 2px 0 / var(--stroke) 100%;
  }
  .flam {
    bottom: 1px;
    left: -5px;
    width: 3px;
    height: 10px;
    border-radius: 1px;
    background: var(--kind-note);
  }
  .timing {
    bottom: 1px;
    left: 1px;
    width: 5px;
    height: 7px;
    background: var(--text);
    clip-path: polygon(0 50%, 100% 0, 100% 100%);
  }
  .late {
    right: 1px;
    left: auto;
    scale: -1 1;
  }
  .pan {
    top: 1px;
    width: 4px;
    height: 4px;
    margin-left: -2px;
    border-radius: 50%;
    background: var(--text);
  }
  .badge {
    z-index: 1;
    top: 50%;
    left: 50%;
    padding: 0 2px;
    border-radius: 3px;
    background: var(--well);
    font-size: 9px;
    font-weight: 650;
    line-height: 11px;
    translate: -50% -50%;
    white-space: nowrap;
  }
</style>
