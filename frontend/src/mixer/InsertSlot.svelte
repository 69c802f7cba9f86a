<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import { TriangleAlert } from '../ui/icons';
  import { menus } from '../ui/menu.svelte';
  import { dragInsert, insertMenu, toggleBypass } from './inserts';
  import { effectName, mixer } from './mixer.svelte';
  import type { Insert } from './strips';

  let { insert, tabindex }: { insert: Insert; tabindex: number } = $props();

  const { effect, channel } = $derived(insert);
  const name = $derived(effectName(effect));
  const absence = $derived(engine.effects.absent.find(({ effectId }) => effectId === effect.id));
  const isOpen = $derived(mixer.openId === effect.id);

  const choose = () => (mixer.insertId = effect.id);
</script>

<div
  class="row slot"
  class:bypassed={effect.bypassed || absence}
  class:missing={absence?.problem}
  class:open={isOpen}
  role="presentation"
  data-insert={effect.id}
  onpointerdown={choose}
  onfocusin={choose}
  oncontextmenu={(event) => menus.showAt(event, name, insertMenu(insert))}
>
  <button
    class="light"
    aria-label="Bypass {name} on {channel.name}"
    aria-pressed={effect.bypassed}
    title="Bypass {name}"
    tabindex="-1"
    onclick={() => toggleBypass(effect)}
  >
    {#if absence?.problem}<TriangleAlert size={10} />{:else}<span></span>{/if}
  </button>
  <button
    class="effect grow clipped"
    aria-label="{name} on {channel.name}{absence?.problem ? ', missing' : ''}"
    aria-expanded={isOpen}
    aria-busy={absence?.problem === null}
    title={absence?.problem
      ? `${name} is bypassed, and keeps its settings: ${absence.problem}`
      : `${name}. Click for its panel, drag to move it, right-click for more`}
    {tabindex}
    onpointerdown={(down) => dragInsert(down, insert)}
    onclick={() => (mixer.openId = isOpen ? undefined : effect.id)}
  >
    {name}
  </button>
</div>

<style>
  .slot {
    gap: 0;
    height: calc(var(--slot) - 1px);
    margin-bottom: 1px;
    border-radius: 3px;
    background: var(--raised);
    font-size: 10px;
  }
  .open {
    background: color-mix(in srgb, var(--accent) 30%, var(--raised));
  }
  .slot:hover {
    background-image: linear-gradient(var(--hover), var(--hover));
  }
  button {
    height: 100%;
    border-radius: 3px;
    text-align: left;
  }
  .light {
    display: grid;
    flex: none;
    place-content: center;
    width: 13px;
  }
  span {
    width: 6px;
    height: 6px;
    border: 1px solid var(--accent);
    border-radius: 50%;
    background: var(--accent);
  }
  .bypassed {
    color: var(--text-faint);
  }
  .bypassed span {
    border-color: var(--text-faint);
    background: none;
  }
  .missing {
    color: var(--danger);
  }
</style>
