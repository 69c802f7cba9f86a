<script lang="ts">
  import { isRolling, playOrStop } from '../transport/commands';
  import { Play, Square } from '../ui/icons';
  import * as commands from './commands';
  import { Ban, Flag, SkipForward, Zap } from './icons';
  import Pad from './Pad.svelte';
  import { live, sceneAt } from './status';

  let { learns }: { learns: boolean } = $props();

  const FILL_LIGHTS = { none: 'off', waiting: 'waiting', playing: 'on' } as const;
  const isEnding = $derived(live().endQueued || Boolean(sceneAt(live().queued)?.isEnding));
</script>

<div role="group" aria-label="Cues">
  <Pad command={playOrStop} cue={{ type: 'playOrStop' }} colour="var(--good)" light="off" {learns}>
    <span>
      {#if isRolling()}<Square fill="currentColor" /> Stop{:else}<Play fill="currentColor" /> Play{/if}
    </span>
  </Pad>
  <Pad
    command={commands.fill}
    cue={{ type: 'fill' }}
    colour="var(--fill)"
    light={FILL_LIGHTS[live().fill]}
    {learns}
  >
    <span><Zap fill="currentColor" /> Fill now</span>
  </Pad>
  <Pad command={commands.next} cue={{ type: 'next' }} colour="var(--groove)" light="off" {learns}>
    <span><SkipForward fill="currentColor" /> Next</span>
  </Pad>
  <Pad
    command={commands.ending}
    cue={{ type: 'ending' }}
    colour="var(--danger)"
    light={isEnding ? 'waiting' : 'off'}
    {learns}
  >
    <span><Flag fill="currentColor" /> Ending</span>
  </Pad>
  <Pad command={commands.cancel} cue={{ type: 'cancel' }} colour="var(--silent)" light="off" {learns}>
    <span><Ban /> Cancel</span>
  </Pad>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 4fr 6fr 4fr 4.4fr 4.2fr;
    gap: var(--gap);
    height: calc(var(--unit) * 11.5);
    font-size: calc(var(--unit) * 3.7);
  }
  span {
    display: flex;
    align-items: center;
    gap: 0.35em;
    white-space: nowrap;
  }
  span :global(svg) {
    width: 0.8em;
    height: 0.8em;
  }
</style>
