<!-- The panel of an effect that is running: its menus, and the body that suits its kind. -->
<script lang="ts">
  import { choices, isCommand } from '../commands/command';
  import type { Effect, EffectInfo } from '../engine/protocol';
  import Chooser from '../ui/Chooser.svelte';
  import { ChevronDown } from '../ui/icons';
  import { menus } from '../ui/menu.svelte';
  import Segments from '../ui/Segments.svelte';
  import BuiltIn from './BuiltIn.svelte';
  import Equaliser from './Equaliser.svelte';
  import { LAYOUTS } from './layouts';
  import { presetMenu, sideChainMenu, sideChainName } from './menus';
  import Plugin from './Plugin.svelte';
  import { Settings } from './settings.svelte';

  let { shown, info }: { shown: Effect; info: EffectInfo } = $props();

  /** Fewer than this are found by eye. */
  const SEARCHED_FROM = 16;

  const settings = new Settings(() => ({ effect: shown, info }));
  const layout = $derived(LAYOUTS[shown.kind]);
  const presets = $derived(presetMenu(settings));
  const keyName = $derived(sideChainName(shown));
  let band = $state(0);
  let query = $state('');

  const modes = (id: string) =>
    choices(
      settings.parameter(id).choices,
      () => settings.value(id),
      (value) => settings.commit({ [id]: value }),
    );

  const bands = $derived(
    choices(
      (layout?.bands ?? []).map(([, name], index) => [index, name]),
      () => band,
      (index) => (band = index),
    ),
  );

  async function chooseSideChain(button: HTMLElement): Promise<void> {
    if (menus.open?.anchor === button) menus.close();
    else menus.showUnder(button, { label: 'Side-chain', entries: await sideChainMenu(shown) });
  }
</script>

<div class="panel" class:bypassed={shown.bypassed}>
  <div class="bar row">
    <Chooser
      label="Preset"
      entries={presets}
      text={presets.filter(isCommand).find((preset) => preset.checked)?.label ?? 'Custom'}
    />
    {#if info.hasSideChain}
      <button
        class="button"
        class:keyed={keyName !== undefined}
        aria-haspopup="menu"
        aria-label="Side-chain"
        title="The strip that it listens to"
        onclick={(event) => chooseSideChain(event.currentTarget)}
      >
        <span class="clipped">{keyName === undefined ? 'No side-chain' : `Key: ${keyName}`}</span>
        <ChevronDown size={13} />
      </button>
    {/if}
    <span class="grow"></span>
    {#if layout?.mode}
      {@const id = layout.mode}
      <div role="presentation" oncontextmenu={(event) => settings.showMenu(event, id)}>
        <Segments label={settings.parameter(id).name} entries={modes(id)} />
      </div>
    {:else if layout?.bands}
      <Segments label="Band" entries={bands} />
    {:else if shown.kind !== 'eq' && info.parameters.length >= SEARCHED_FROM}
      <input
        class="text-box"
        aria-label="Find a control"
        placeholder="Find a control…"
        spellcheck="false"
        bind:value={query}
      />
    {/if}
  </div>
  {#if layout}
    <BuiltIn {settings} {layout} {band} />
  {:else if shown.kind === 'eq'}
    <Equaliser {settings} />
  {:else}
    <Plugin {settings} {query} />
  {/if}
</div>

<style>
  .panel {
    --chooser-width: 150px;
    --knob: 34px;
    container: effect / size;
    display: flex;
    flex-direction: column;
    height: 100%;
    min-height: 200px;
  }
  .bypassed {
    --accent: var(--text-faint);
    --accent-soft: var(--hover);
  }
  .bar {
    --control: 24px;
    flex: none;
    height: 38px;
    padding: 0 8px;
  }
  .button {
    flex: 0 1 auto;
    min-width: 0;
    padding: 0 6px 0 9px;
    color: var(--text-soft);
  }
  .keyed {
    background-color: var(--accent-soft);
    color: var(--accent);
  }
  input {
    width: 130px;
    height: var(--control);
  }
</style>
