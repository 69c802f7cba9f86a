<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { shape } from '../compose/commands';
  import { send } from '../engine/client';
  import type { Region, TypedField } from '../engine/protocol';
  import { endOf } from '../engine/song';
  import Field from '../ui/Field.svelte';
  import { capitalised } from '../ui/format';
  import Segments from '../ui/Segments.svelte';
  import { typedLength, typedPlace } from './bars';
  import { keepToBars, stretchModes } from './commands/edits';
  import { makeUnique } from './commands/patterns';
  import { draft } from './draft.svelte';
  import { selection } from './selection.svelte';
  import { snapping } from './snap';

  let { region }: { region: Region } = $props();

  const PLACE = 'Bar and beat, such as 17.3, or a time, such as 1:05';
  const LENGTH = 'Bars and beats, such as 8 or 0.2, or a time, such as 0:30';

  const { meters, patterns } = $derived(draft.song);
  const count = $derived(selection.regions.length);
  const uses = $derived(draft.usesOf(region.patternId));
  const fields: [TypedField, string, string][] = $derived([
    ['start', typedPlace(meters, region.startTick), PLACE],
    ['end', typedPlace(meters, endOf(region)), PLACE],
    ['length', typedLength(meters, region.startTick, endOf(region)), LENGTH],
  ]);

  const commit = (field: TypedField, text: string) =>
    send({
      type: 'gesture',
      gesture: { type: 'typeRegion', regionId: region.id, field, text },
      snap: snapping(),
    });
</script>

<span class="swatch" style:background="var(--{region.type})"></span>
<div class="row grow about" aria-live="polite">
  <strong class="clipped">{count > 1 ? `${count} regions` : patterns.get(region.patternId)?.name}</strong>
  {#if count === 1 && uses > 1}<span class="note clipped spare">Linked with {uses - 1} more</span>{/if}
</div>
{#if count === 1}
  {#each fields as [field, value, hint] (field)}
    <label class="row typed">
      <span class="note">{capitalised(field)}</span>
      <Field label="Region {field}" {value} {hint} oncommit={(text) => commit(field, text)} />
    </label>
  {/each}
{/if}
<div class="row switches">
  <CommandButton command={makeUnique} size={14} />
  <CommandButton command={keepToBars} size={14} />
</div>
<Segments label="When stretched" entries={stretchModes} />
<CommandButton command={shape} text="Shape" size={14} />

<style>
  .switches {
    gap: 2px;
  }
</style>
