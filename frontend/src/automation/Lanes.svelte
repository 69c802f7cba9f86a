<!-- The automation lanes, under the tracks. -->
<script lang="ts">
  import { layout } from '../app/layout.svelte';
  import { controlKey } from '../mixer/strips';
  import { watchMeters } from '../mixer/watch';
  import { draft } from '../timeline/draft.svelte';
  import Lane from './Lane.svelte';

  /** The meters bring each lane's value at the playhead. */
  $effect(() => (layout.settingsOpen ? undefined : watchMeters()));
</script>

{#each draft.song.automation as lane (controlKey(lane.control))}<Lane {lane} />{/each}
