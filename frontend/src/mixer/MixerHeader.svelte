<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { isEnabled } from '../commands/command';
  import Chooser from '../ui/Chooser.svelte';
  import { Plus } from '../ui/icons';
  import Segments from '../ui/Segments.svelte';
  import { adding, clearSolos, fillWindow, listings, presets } from './commands';
</script>

<span class="divider"></span>
<Segments label="Strips shown" entries={listings} />
<span class="grow"></span>
{#if isEnabled(clearSolos)}<span class="solos"><CommandButton command={clearSolos} text="Solo" /></span>{/if}
<Chooser label="Add a bus" icon={Plus} text="Bus" entries={adding} />
<Chooser label="Mix presets" text="Presets" entries={presets} />
<CommandButton command={fillWindow} size={14} />

<style>
  .solos {
    --raised: var(--warning);
    color: var(--on-accent);
  }
</style>
