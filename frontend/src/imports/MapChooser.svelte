<script lang="ts">
  import type { MapChoice } from '../engine/protocol';
  import { NOTE_MAPS } from '../settings/midi';
  import Switch from '../ui/Switch.svelte';
  import Select from '../ui/Select.svelte';

  /** `of` tells several on one page apart. */
  let {
    map,
    of = '',
    onchange,
  }: { map: MapChoice; of?: string; onchange: (map: MapChoice) => unknown } = $props();
</script>

<div class="row">
  <div class="grow">
    <Select
      label="Note map{of}"
      options={NOTE_MAPS}
      value={map.noteMap}
      onchange={(noteMap) => onchange({ ...map, noteMap })}
    />
  </div>
  <span>My own notes first</span>
  <Switch
    label="My own notes first{of}"
    on={map.ownNotes}
    onchange={(ownNotes) => onchange({ ...map, ownNotes })}
  />
</div>

<style>
  span {
    margin-left: 10px;
    color: var(--text-soft);
  }
</style>
