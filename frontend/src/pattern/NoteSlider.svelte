<!-- One value of the selected notes. It shows the first one's, and sets them all. -->
<script lang="ts">
  import type { Note } from '../engine/protocol';
  import Slider from '../ui/Slider.svelte';
  import { changePicked, changing, endPreview, showPreview } from './edits';
  import type { Lane } from './lanes';

  let { lane, note }: { lane: Lane; note: Note } = $props();

  const setting = (value: number) => (it: Note) => lane.set(it, value);
</script>

<span class="note clipped">{lane.name}</span>
<Slider
  label="Note {lane.name.toLowerCase()}"
  value={lane.of(note)}
  min={lane.min}
  max={lane.max}
  step={lane.step}
  rest={lane.rest}
  format={lane.format}
  onpreview={(value) => (value === undefined ? endPreview() : showPreview(changing(setting(value))))}
  oncommit={(value) => changePicked(setting(value))}
/>
