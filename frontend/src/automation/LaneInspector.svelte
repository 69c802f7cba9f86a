<!-- The selected lane, and its selected point's place, value and bend to type over. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import type { AutomationLane } from '../engine/protocol';
  import { typedPlace } from '../timeline/bars';
  import { draft } from '../timeline/draft.svelte';
  import { selection } from '../timeline/selection.svelte';
  import Field from '../ui/Field.svelte';
  import { parseWhole } from '../ui/format';
  import { bendable, deletePoint, makeStep, stepCurve, stepValue } from './commands';
  import { focusLane } from './lanes.svelte';
  import { moveSelected, setCurve, setValue } from './points';
  import { subjectOf } from './subject';

  let { lane }: { lane: AutomationLane } = $props();

  const subject = $derived(subjectOf(lane.control));
  const point = $derived(selection.point?.point);

  /** Enter and Escape give the keys back to the lane. */
  function onkeydown({ key, target }: KeyboardEvent): void {
    if (target instanceof HTMLInputElement && (key === 'Enter' || key === 'Escape')) focusLane(lane.control);
  }
</script>

<span class="swatch" style:background="var(--automation)"></span>
<div class="row grow about" aria-live="polite">
  <strong class="clipped">{subject.strip} · {subject.name}</strong>
  {#if lane.bypassed}<span class="note">Bypassed</span>{/if}
  {#if !point}
    <span class="note clipped">Click to add a point · Drag a diamond to bend · Alt turns snapping off</span>
  {/if}
</div>
{#if point}
  <div class="row" role="presentation" {onkeydown}>
    <label class="row typed">
      <span class="note">At</span>
      <Field
        label="Point place"
        hint="A bar and beat, such as 17.3, or a time, such as 1:05"
        value={typedPlace(draft.song.meters, point.tick)}
        oncommit={(text) => moveSelected({ type: 'typed', text })}
        onstep={(step) => moveSelected({ type: step > 0 ? 'later' : 'earlier' })}
      />
    </label>
    <label class="row typed amount">
      <span class="note">Value</span>
      <Field
        label="Point value"
        value={subject.format(point.value)}
        oncommit={(text) => setValue(subject.parse(text))}
        onstep={stepValue}
      />
    </label>
    {#if bendable()}
      <label class="row typed">
        <span class="note">Bend</span>
        <Field
          label="Point bend"
          hint="Of the segment after the point: from −100, early, to 100, late"
          value={String(Math.round((point.curve ?? 0) * 100))}
          oncommit={(text) => setCurve(parseWhole(text, -100, 100) / 100)}
          onstep={stepCurve}
        />
      </label>
    {/if}
  </div>
  <CommandButton command={makeStep} text="Step" />
  <CommandButton command={deletePoint} size={14} />
{/if}

<style>
  div label.amount :global(input.field) {
    width: 78px;
  }
</style>
