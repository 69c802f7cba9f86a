<!-- An effect's controls. A plugin's are made from its ports. -->
<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import { channelsOf, findInsert } from '../mixer/strips';
  import Absent from './Absent.svelte';
  import Controls from './Controls.svelte';
  import { infoOf, problemOf } from './infos.svelte';

  let { effectId }: { effectId: string } = $props();

  const shown = $derived(findInsert(channelsOf(engine.song), effectId)?.effect);
  const info = $derived(shown && infoOf(shown.kind));
  const problem = $derived(
    engine.effects.absent.find((it) => it.effectId === effectId)?.problem ?? (shown && problemOf(shown.kind)),
  );
</script>

{#if shown && problem}
  <Absent absent={shown} {problem} />
{:else if shown && info}
  {#key `${shown.id} ${shown.kind}`}<Controls {shown} {info} />{/key}
{:else if shown}
  <p class="note" role="status">Loading…</p>
{/if}

<style>
  p {
    padding: 12px;
  }
</style>
