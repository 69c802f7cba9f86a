<!-- Says that the song plays live, while the stage is out of sight. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { ending, fill, next, playLive, showStage } from './commands';
  import { Radio } from './icons';
  import { live, queuedName, sceneAt } from './status';

  const scene = $derived(sceneAt(live().current));
  const coming = $derived(
    queuedName() ? `, then ${queuedName()}` : scene?.isEnding ? ' finishes the song' : ' repeats',
  );
</script>

<section class="row" aria-label="Live">
  <Radio size={15} />
  <span class="grow clipped"><b>Live</b>{scene && !live().ended ? `${scene.name}${coming}` : ''}</span>
  <CommandButton command={fill} text="Fill now" size={13} />
  <CommandButton command={next} text="Next" size={13} />
  <CommandButton command={ending} text="Ending" size={13} />
  <span class="divider"></span>
  <button class="button" onclick={showStage.run}>Show the stage</button>
  <button class="button" onclick={playLive.run}>Leave live</button>
</section>

<style>
  section {
    --control: 24px;
    flex: none;
    height: 34px;
    padding: 0 12px;
    border-bottom: 1px solid var(--edge);
    background: color-mix(in srgb, var(--accent) 14%, var(--panel));
  }
  section > :global(svg),
  b {
    color: var(--accent);
  }
  b {
    margin-right: 10px;
  }
</style>
