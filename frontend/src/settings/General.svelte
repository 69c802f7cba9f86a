<script lang="ts">
  import { choices, type Option } from '../commands/command';
  import { changeSettings } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import { appearance } from '../theme/theme.svelte';
  import { plural } from '../ui/format';
  import Segments from '../ui/Segments.svelte';
  import Slider from '../ui/Slider.svelte';
  import { themes } from './commands';
  import Group from './Group.svelte';
  import Setting from './Setting.svelte';

  const percent = (fraction: number) => `${Math.round(fraction * 100)}%`;

  const unlocked = $derived(Math.ceil((engine.samples?.unlockedBytes ?? 0) / 1e6));

  const countIns = choices(
    [0, 1, 2, 3, 4].map((bars): Option<number> => [bars, bars === 0 ? 'Off' : plural(bars, 'bar')]),
    () => engine.settings.countInBars,
    (countInBars) => changeSettings({ countInBars }),
  );
  const scales = choices(
    appearance.scales.map((scale): Option<number> => [scale, percent(scale)]),
    () => appearance.scale,
    (scale) => (appearance.scale = scale),
  );
</script>

<Group title="Metronome">
  <Setting name="Level">
    <Slider
      label="Metronome level"
      value={engine.settings.metronomeGain}
      min={0}
      max={1}
      step={0.01}
      rest={0.5}
      format={percent}
      oncommit={(metronomeGain) => changeSettings({ metronomeGain })}
    />
  </Setting>
  <Setting name="Count-in" about="Before Backbeat’s own Play starts the song.">
    <Segments label="Count-in length" entries={countIns} />
  </Setting>
</Group>
{#if unlocked > 0}
  <Group title="Memory">
    <Setting
      name="{unlocked} MB of samples could not be locked in memory"
      about="Drums may drop out if memory runs short. Raise the memlock limit, usually by joining the audio group."
    />
  </Group>
{/if}
<Group title="Appearance">
  <Setting name="Theme"><Segments label="Theme" entries={themes} /></Setting>
  <Setting name="Size" about="Of everything in the window.">
    <Segments label="Size" entries={scales} />
  </Setting>
</Group>
