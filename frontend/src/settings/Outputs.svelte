<script lang="ts">
  import { choices, type MenuEntry, type Option } from '../commands/command';
  import CommandButton from '../commands/CommandButton.svelte';
  import { edit } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import type { Instrument } from '../engine/protocol';
  import { drumName, families } from '../kit/drums';
  import Chooser from '../ui/Chooser.svelte';
  import Field from '../ui/Field.svelte';
  import { routings } from './commands';
  import Group from './Group.svelte';
  import Setting from './Setting.svelte';

  const instruments = $derived(engine.song.instruments);
  const pairs = $derived([...new Set(instruments.flatMap(({ output }) => output ?? []))]);
  /** The drum for which a new pair's name is being typed. */
  let naming = $state<number>();

  const setOutput = ({ id }: Instrument, output: string | null) =>
    edit({ type: 'setOutput', instrumentId: id, output });

  function entriesFor(drum: Instrument): MenuEntry[] {
    const name = drumName(drum);
    const options = (list: Option<string | null>[]) =>
      choices(
        list,
        () => drum.output ?? null,
        (output) => setOutput(drum, output),
      );
    return [
      ...options([[null, 'Main output'], ...pairs.map((pair): Option<string> => [pair, pair])]),
      { heading: 'New pair' },
      ...(pairs.includes(name) ? [] : [{ label: 'Its own', run: () => setOutput(drum, name) }]),
      { label: 'Type a name…', run: () => (naming = drum.id) },
    ];
  }
</script>

<div class="row presets">
  {#each routings as command (command)}<CommandButton {command} text={command.label} />{/each}
</div>
{#each families(instruments) as { name, drums } (name)}
  <Group title={name}>
    {#each drums as drum (drum.id)}
      <Setting name={drumName(drum)}>
        {#if naming === drum.id}
          <div class="naming">
            <Field
              focused
              label="Name of the new pair"
              value=""
              placeholder="Name of the new pair"
              oncommit={(text) => text.trim() && setOutput(drum, text.trim())}
              ondone={() => (naming = undefined)}
            />
          </div>
        {:else}
          <Chooser label="Output of {drumName(drum)}" entries={entriesFor(drum)} />
        {/if}
      </Setting>
    {/each}
  </Group>
{/each}

<style>
  .presets {
    flex-wrap: wrap;
    margin-top: 20px;
  }
  .naming {
    width: var(--chooser-width);
  }
</style>
