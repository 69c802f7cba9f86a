<!-- Searches the built-in effects and the plugins, or the instrument plugins. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import Picker from '../commands/Picker.svelte';
  import { engine } from '../engine/mirror.svelte';
  import type { StripId } from '../engine/protocol';
  import { plural } from '../ui/format';
  import { rescan } from './commands';
  import { addEffect, playThrough } from './inserts';
  import { mixer } from './mixer.svelte';

  let { target }: { target: StripId | 'instrument' } = $props();

  if (engine.effects.scan === 'notStarted') rescan.run();

  const isInstrument = $derived(target === 'instrument');
  const offered = $derived(engine.effects.offered.filter((it) => it.isInstrument === isInstrument));
  const plugins = $derived(offered.filter((it) => it.isPlugin).length);

  /** An entry is run after the dialog has closed, when the prop is gone. */
  const entriesFor = (strip: typeof target) =>
    offered.map((it) => ({
      command: {
        label: it.name,
        passing: true,
        run: () => (strip === 'instrument' ? playThrough(it) : addEffect(strip, it)),
      },
      place: `${it.isPlugin ? 'Plugin' : 'Built in'} · ${it.category}`,
    }));
</script>

<Picker
  title={target === 'instrument'
    ? 'Play through an instrument plugin'
    : `Add an effect to ${mixer.find(target)?.name}`}
  noun={isInstrument ? 'instrument' : 'effect'}
  entries={entriesFor(target)}
  onclose={() => (mixer.choosing = undefined)}
>
  {#snippet footer()}
    <span class="note grow" role="status" aria-label="Plugins found">
      {#if engine.effects.scan !== 'done'}
        Looking for plugins…
      {:else if plugins === 0}
        No LV2 {isInstrument ? 'instrument' : 'effect'} is installed.
      {:else}
        {plural(plugins, 'LV2 plugin')}
      {/if}
    </span>
    <CommandButton command={rescan} text="Rescan" size={13} />
  {/snippet}
</Picker>
