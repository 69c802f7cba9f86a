<!-- Position, time, tempo and meter, each of which can be typed over. -->
<script lang="ts">
  import { tooltip } from '../commands/keys';
  import { send } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import { tempoChangeAt } from '../engine/song';
  import { blockAt } from '../timeline/bars';
  import { setMeter, setTempo } from '../timeline/maps';
  import Field from '../ui/Field.svelte';
  import { formatMeter, formatTime, parseNumber } from '../ui/format';
  import { playheadTick, tapTempo } from './commands';

  const runtime = $derived(engine.runtime);
  const position = $derived(`${runtime.position.bar}.${runtime.position.beat}.${runtime.position.sixteenth}`);
  const time = $derived(formatTime(runtime.seconds));
  const bpm = $derived(runtime.bpm.toFixed(runtime.bpm.toFixed(2).endsWith('0') ? 1 : 2));
  const meter = $derived(formatMeter(runtime.meter));
  const led = $derived(runtime.leader === 'other' || runtime.leader === 'departed');

  const tempoChange = () => tempoChangeAt(engine.song, playheadTick()) ?? { atTick: 0, bpm: runtime.bpm };
  const locate = (text: string) => send({ type: 'locateTo', text });
</script>

<div class="display">
  <div class="cell position" class:warning={runtime.countingIn}>
    <Field quiet label="Position" hint="Type a bar, bar.beat or m:ss" value={position} oncommit={locate} />
    <span class="caption">{runtime.countingIn ? 'Count-in' : 'Bar'}</span>
  </div>
  <div class="cell time">
    <Field
      quiet
      label="Time"
      hint="Type seconds or m:ss"
      value={time}
      oncommit={(text) => locate(text.includes(':') ? text : `0:${text.trim()}`)}
    />
    <span class="caption">Time</span>
  </div>
  <div class="cell tempo">
    <Field
      quiet
      label="Tempo"
      hint={led
        ? 'The tempo of the program that leads'
        : 'The tempo at the playhead. Type one, or use ↑ and ↓'}
      value={bpm}
      readonly={led}
      oncommit={(text) => setTempo(tempoChange().atTick, parseNumber(text))}
      onstep={(step) => setTempo(tempoChange().atTick, tempoChange().bpm + step)}
    />
    <span class="caption">BPM</span>
  </div>
  <button class="caption" aria-label={tapTempo.label} title={tooltip(tapTempo)} onclick={tapTempo.run}>
    Tap
  </button>
  <div class="cell meter" class:warning={runtime.meterDiffers}>
    <Field
      quiet
      label="Meter"
      hint={led ? 'The meter of the program that leads' : 'The meter at the playhead. Type one such as 7/8'}
      value={meter}
      readonly={led}
      oncommit={(text) => setMeter(blockAt(engine.song.meters, playheadTick()).startTick, text)}
    />
    <span class="caption">{runtime.meterDiffers ? 'Differs' : 'Meter'}</span>
  </div>
</div>

<style>
  .display {
    --field-height: 24px;
    --field-padding: 0;
    display: flex;
    flex: none;
    align-items: center;
    height: 44px;
    border: 1px solid var(--line);
    border-radius: 7px;
    background: var(--well);
  }
  .cell {
    display: grid;
    height: 37px;
    padding: 0 5px;
    font-size: 18px;
    font-weight: 500;
    font-variant-numeric: tabular-nums;
    text-align: center;
    /* Its text changes many times a second, which must not lay out the whole window. */
    contain: strict;
  }
  .cell:not(:first-child) {
    border-left: 1px solid var(--line);
  }
  .caption {
    font-size: 9px;
  }
  .position {
    width: 104px;
    color: var(--accent);
    font-weight: 600;
  }
  .time {
    width: 92px;
  }
  .tempo {
    width: 78px;
  }
  .meter {
    width: 66px;
  }
  .warning,
  .warning .caption {
    color: var(--warning);
  }
  button {
    height: 26px;
    margin-right: 8px;
    padding: 0 7px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    color: var(--text-soft);
  }
  button:hover {
    background: var(--hover);
  }
  button:active {
    background: var(--accent-soft);
  }
  @media (max-width: 1180px) {
    .time {
      display: none;
    }
  }
</style>
