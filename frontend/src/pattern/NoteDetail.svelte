<!-- Everything about the selected notes. -->
<script lang="ts">
  import { choices, type Option } from '../commands/command';
  import type { Roll } from '../engine/protocol';
  import { drumName } from '../kit/drums';
  import Chooser from '../ui/Chooser.svelte';
  import Field from '../ui/Field.svelte';
  import { parseNumber, parseWhole, plural } from '../ui/format';
  import Switch from '../ui/Switch.svelte';
  import { choke, flam, freeGroup, roll } from './commands/notes';
  import { editor } from './editor.svelte';
  import { changePicked } from './edits';
  import { groupName, LANES } from './lanes';
  import NoteSlider from './NoteSlider.svelte';
  import { recorder } from './recorder.svelte';
  import { placeName, stepTicks } from './steps';
  import { FLAM_GAP, HUMANIZE, PITCH, ROLL_END, STEADY } from './traits';

  const note = $derived(editor.picked[0]);
  const drum = $derived(editor.drums.find(({ id }) => id === note?.instrumentId));
  const groups = $derived.by(() => {
    const used = [...new Set(editor.form.notes.flatMap((it) => it.variationGroup ?? []))].sort(
      (a, b) => a - b,
    );
    const options: Option<number | undefined>[] = [
      [undefined, 'None'],
      ...used.map((group): Option<number> => [group, `Group ${groupName(group)}`]),
      [freeGroup(), 'New group', 'One note of a group plays in each pass'],
    ];
    return choices(
      options,
      () => note?.variationGroup,
      (variationGroup) => changePicked((it) => ({ ...it, variationGroup })),
    );
  });

  const changeRoll = (change: Partial<Roll>) =>
    changePicked((it) => ({ ...it, roll: it.roll && { ...it.roll, ...change } }));
</script>

<section aria-label="Selected notes">
  {#if note}
    <h3 class="clipped">
      {#if editor.picked.length > 1}
        {plural(editor.picked.length, 'note')}
      {:else}
        {drum && drumName(drum)} <span class="note">{placeName(note.offsetTick, editor.meter)}</span>
      {/if}
    </h3>
    {#each [...Object.values(LANES), PITCH] as lane (lane.name)}<NoteSlider {lane} {note} />{/each}
    <span class="note">Flam</span>
    <Switch label="Note flam" on={flam.checked ?? false} onchange={() => flam.run()} />
    {#if note.flamMs}<NoteSlider lane={FLAM_GAP} {note} />{/if}
    <span class="note">Roll</span>
    <Switch label="Note roll" on={roll.checked ?? false} onchange={() => roll.run()} />
    {#if note.roll}
      <span class="note">Strokes</span>
      <Field
        label="Strokes of the roll"
        value={String(note.roll.strokes)}
        oncommit={(text) => changeRoll({ strokes: parseWhole(text, 2, 64) })}
      />
      <span class="note">Over steps</span>
      <Field
        label="Steps that the roll lasts"
        value={String(Number((note.roll.lengthTicks / stepTicks(editor.division)).toFixed(2)))}
        oncommit={(text) =>
          changeRoll({ lengthTicks: Math.round(parseNumber(text) * stepTicks(editor.division)) })}
      />
      <NoteSlider lane={ROLL_END} {note} />
    {/if}
    <span class="note" title="It makes no sound, and stops its drum as a hand grabs a cymbal">Choke</span>
    <Switch label="Note choke" on={choke.checked ?? false} onchange={() => choke.run()} />
    <span class="note">Variation</span>
    <Chooser label="Variation group" entries={groups} />
    <span class="note">Humanize</span>
    <Switch
      label="Give the note its own humanize amounts"
      on={note.humanize !== undefined}
      onchange={(on) => changePicked((it) => ({ ...it, humanize: on ? STEADY : undefined }))}
    />
    {#if note.humanize}{#each HUMANIZE as lane (lane.name)}<NoteSlider {lane} {note} />{/each}{/if}
  {:else if recorder.keysAreDrums}
    <ul class="note">
      <li><b>Press the key</b> beside a drum’s name to play it.</li>
      <li><b>Hold Shift</b> for an accent.</li>
    </ul>
  {:else}
    <ul class="note">
      <li><b>Click</b> a step to add or erase a note.</li>
      <li><b>Drag sideways</b> to paint or erase several.</li>
      <li><b>Drag a note up or down</b> for its velocity.</li>
      <li><b>Shift-click</b> a note for its flam, roll, choke and more.</li>
    </ul>
  {/if}
</section>

<style>
  section {
    --control: 20px;
    --fader-width: 100%;
    display: grid;
    flex: none;
    grid-template-columns: 64px minmax(0, 1fr);
    grid-auto-rows: min-content;
    align-items: center;
    gap: 4px;
    width: 176px;
    padding: 6px 8px 8px 10px;
    overflow-y: auto;
    border-left: 1px solid var(--line);
    font-size: var(--text-s);
  }
  h3,
  ul {
    grid-column: 1 / -1;
  }
  h3 {
    font-size: 12px;
    font-weight: 600;
  }
  h3 span {
    font-weight: 450;
  }
  li {
    margin: 4px 0 10px;
  }
  b {
    color: var(--text-soft);
    font-weight: 600;
  }
</style>
