<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { tooltip } from '../commands/keys';
  import { engine } from '../engine/mirror.svelte';
  import { playLive } from '../live/commands';
  import RecordButton from '../pattern/RecordButton.svelte';
  import Chooser from '../ui/Chooser.svelte';
  import { Play } from '../ui/icons';
  import * as transport from './commands';
  import Display from './Display.svelte';
  import MasterMeter from './MasterMeter.svelte';
  import { leaderStatus, outputStatus } from './status';
  import StatusLines from './StatusLines.svelte';
</script>

<section class="transport" aria-label="Transport">
  <div class="row buttons">
    <div class="group">
      <CommandButton command={transport.toStart} size={16} />
      <button
        class="icon-button play"
        aria-label="Play"
        aria-pressed={transport.isRolling()}
        title={tooltip(transport.playOrStop, 'Play')}
        onclick={transport.play.run}
      >
        <Play size={17} />
      </button>
      <CommandButton command={transport.stop} />
      <RecordButton />
    </div>
    <div class="group">
      <CommandButton command={transport.loop} size={16} />
      <CommandButton command={transport.metronome} size={16} />
      <CommandButton command={transport.countIn} size={16} />
      <CommandButton command={playLive} size={16} />
    </div>
  </div>
  <Display />
  <div class="row sync">
    <Chooser label="Sync mode" entries={transport.modes} />
    <span class="capture"><CommandButton command={transport.capture} text="Capture" size={14} /></span>
    <StatusLines
      label="Who leads"
      status={leaderStatus(engine.runtime)}
      remedy={transport.takeTimebase.enabled ? transport.takeTimebase : undefined}
    />
  </div>
  <StatusLines label="Output" status={outputStatus(engine.runtime)} />
  <MasterMeter />
</section>

<style>
  .transport {
    --control: 30px;
    display: flex;
    align-items: center;
    gap: 14px;
    height: 56px;
    padding: 0 12px 3px;
    border-bottom: 1px solid var(--edge);
    background: var(--chrome);
  }
  .buttons {
    gap: 8px;
  }
  .group {
    --control: 32px;
    display: flex;
    gap: 1px;
    padding: 2px;
    border-radius: 7px;
    background: var(--raised);
  }
  .group:first-child :global(button) {
    width: 36px;
    color: var(--text);
  }
  .group:first-child :global(svg) {
    fill: currentColor;
  }
  .group .play.play[aria-pressed='true'] {
    background-color: var(--good);
    color: var(--on-accent);
  }
  .sync {
    --chooser-width: 112px;
    flex: 1 1 0;
    min-width: 280px;
  }
  .capture {
    display: flex;
    margin-right: 8px;
  }
  .capture :global([aria-pressed='true']) {
    background-color: var(--danger);
    color: var(--on-accent);
  }
  @media (max-width: 1380px) {
    .transport {
      gap: 10px;
    }
    .capture :global(button) {
      gap: 0;
      font-size: 0;
    }
  }
</style>
