<!-- One of the stage's large targets. It acts as it is pressed, since a release would be late. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { isEnabled, type UiCommand } from '../commands/command';
  import { shownKey, tooltip } from '../commands/keys';
  import type { StageCue } from '../engine/protocol';
  import { menus } from '../ui/menu.svelte';
  import { bindingCommands, bindingsOf, isBeingLearnt, learn } from './learn';
  import { sourceName } from './names';

  interface Props {
    command: UiCommand;
    /** What a pedal that is learnt here does. */
    cue: StageCue;
    colour: string;
    light: 'off' | 'waiting' | 'on';
    /** A press chooses it for MIDI learn. */
    learns: boolean;
    children: Snippet;
  }
  let { command, cue, colour, light, learns, children }: Props = $props();

  const pedals = $derived(bindingsOf({ cue }).map(({ source }) => sourceName(source)));
  const usable = $derived(learns || isEnabled(command));

  function press(): void {
    if (learns) void learn({ cue });
    else if (usable) command.run();
  }
</script>

<button
  class="pad"
  class:learns
  class:learning={isBeingLearnt({ cue })}
  style:--colour={colour}
  data-light={light}
  aria-label={command.label}
  aria-current={light === 'on'}
  aria-disabled={!usable}
  title={tooltip(command)}
  onpointerdown={(event) => event.button === 0 && press()}
  onclick={(event) => event.detail === 0 && press()}
  oncontextmenu={(event) => menus.showAt(event, 'Pedal', bindingCommands({ cue }))}
>
  <span class="corners">
    <span>{shownKey(command)}</span>
    <span class="clipped">{pedals.join(', ') || (learns ? 'Learn' : '')}</span>
  </span>
  {@render children()}
</button>

<style>
  .pad {
    position: relative;
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    min-width: 0;
    min-height: 0;
    padding: 0.3em 0.7em 0;
    overflow: hidden;
    border: 3px solid color-mix(in srgb, var(--colour) 30%, var(--panel));
    border-radius: 14px;
    outline-offset: 2px;
    background: color-mix(in srgb, var(--colour) 15%, var(--panel));
    font-weight: 700;
    line-height: 1.25;
  }
  .pad:hover {
    background-image: linear-gradient(var(--hover), var(--hover));
  }
  .pad[data-light='waiting'] {
    border-color: var(--text);
    background-color: color-mix(in srgb, var(--colour) 42%, var(--panel));
    box-shadow: inset 0 0 0 3px var(--text);
  }
  .pad[data-light='on'] {
    border-color: var(--colour);
    background-color: var(--colour);
    color: var(--on-region);
  }
  .pad[aria-disabled='true'] {
    opacity: 0.4;
  }
  .pad.learns {
    border-color: var(--accent);
    border-style: dashed;
  }
  .pad.learning {
    border-style: solid;
    box-shadow: inset 0 0 0 3px var(--accent);
  }
  .corners {
    position: absolute;
    inset: 8px 12px auto;
    display: flex;
    justify-content: space-between;
    gap: 12px;
    font-size: max(13px, 0.42em);
    font-weight: 600;
    opacity: 0.72;
  }
</style>
