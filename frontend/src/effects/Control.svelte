<!-- One parameter: its name, a knob or a switch, and its value to type over or choose. -->
<script lang="ts">
  import { choices } from '../commands/command';
  import Field from '../ui/Field.svelte';
  import { menus } from '../ui/menu.svelte';
  import Switch from '../ui/Switch.svelte';
  import Knob from './Knob.svelte';
  import type { Settings } from './settings.svelte';
  import { allowed, isChoice, isSwitch, nudged, parseValue } from './values';

  interface Props {
    settings: Settings;
    id: string;
    /** Instead of the parameter's name. */
    label?: string;
    hint?: string;
  }
  let { settings, id, label, hint }: Props = $props();

  const parameter = $derived(settings.parameter(id));
  const value = $derived(settings.value(id));

  const set = (value: number) => settings.commit({ [id]: value });
  const entries = () => choices(parameter.choices, () => allowed(parameter, value), set);
</script>

<div
  role="presentation"
  class="control"
  class:automated={settings.isAutomated(id)}
  oncontextmenu={(event) => settings.showMenu(event, id)}
>
  <span class="name clipped" title={parameter.name}>{label ?? parameter.name}</span>
  {#if isSwitch(parameter)}
    <div class="switch">
      <Switch label={parameter.name} on={value > 0} onchange={(on) => set(Number(on))} />
    </div>
    <span class="value">{settings.text(id)}</span>
  {:else}
    <Knob {settings} {id} {hint} />
    {#if isChoice(parameter)}
      <button
        class="value clipped"
        aria-haspopup="menu"
        aria-label="{parameter.name} value"
        title="{settings.text(id)}. Click to choose"
        onclick={(event) => menus.toggleUnder(event.currentTarget, { label: parameter.name, entries })}
      >
        {settings.text(id)}
      </button>
    {:else}
      <Field
        quiet
        label="{parameter.name} value"
        hint="Type a value"
        value={settings.text(id)}
        oncommit={(text) => set(parseValue(parameter, text))}
        onstep={(direction) => set(nudged(parameter, value, direction / 500))}
      />
    {/if}
  {/if}
</div>

<style>
  .control {
    --field-height: 18px;
    --field-padding: 0;
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 1px;
    min-width: 0;
    font-size: 10.5px;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
  .automated {
    --control-colour: var(--automation);
    color: var(--automation);
  }
  .name {
    max-width: 100%;
    margin-bottom: 1px;
    color: var(--text-soft);
  }
  .switch {
    display: flex;
    align-items: center;
    height: var(--knob);
  }
  .value {
    width: 100%;
    border-radius: var(--radius);
    line-height: 18px;
  }
  button {
    background: var(--raised);
  }
  button:hover {
    background-image: linear-gradient(var(--hover), var(--hover));
  }
</style>
