import { focusControl } from '../app/layout.svelte';
import { choices, toggle, type UiCommand } from '../commands/command';
import { changeSettings, edit, send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Tick, TransportMode } from '../engine/protocol';
import { barAt } from '../timeline/bars';
import { viewport } from '../timeline/viewport.svelte';
import { CircleDot, Metronome, Play, Repeat, SkipBack, Square, Timer } from '../ui/icons';
import { remembered } from '../ui/remembered.svelte';

export const playheadTick = (): Tick => Math.max(0, Math.round(engine.runtime.playheadTick));

export const isRolling = (): boolean => engine.runtime.playing || engine.runtime.countingIn;

export const play: UiCommand = { label: 'Play', icon: Play, run: () => send({ type: 'play' }) };

export const stop: UiCommand = {
  label: 'Stop',
  hint: 'A second Stop silences what still rings',
  icon: Square,
  keys: ['Shift+Space'],
  run: () => send({ type: 'stop' }),
};

export const playOrStop: UiCommand = {
  label: 'Play or stop',
  keys: ['Space'],
  run: () => (isRolling() ? stop : play).run(),
};

function locate(tick: Tick): Promise<boolean> {
  viewport.reveal(tick);
  return send({ type: 'locate', tick, snap: null });
}

export const toStart: UiCommand = {
  label: 'Go to the start',
  icon: SkipBack,
  keys: ['Home'],
  run: () => locate(0),
};

export const barBack: UiCommand = {
  label: 'Back a bar',
  keys: [','],
  repeats: true,
  run() {
    // While rolling, the start of this bar is only a moment ago: go to the one before.
    const from = isRolling() ? barAt(engine.song.meters, playheadTick()).start : playheadTick();
    return locate(barAt(engine.song.meters, from - 1).start);
  },
};

export const barForward: UiCommand = {
  label: 'Forward a bar',
  keys: ['.'],
  repeats: true,
  run: () => locate(barAt(engine.song.meters, playheadTick()).end),
};

export const goTo: UiCommand = {
  label: 'Go to a bar or time',
  keys: ['Ctrl+G'],
  run: () => focusControl('Position'),
};

export const loop = toggle(
  { label: 'Loop', hint: 'Drag along the ruler to set the range', icon: Repeat, keys: ['L'] },
  () => engine.song.header.loop.enabled,
  (enabled) => edit({ type: 'setLoop', enabled }),
);

export const metronome = toggle(
  { label: 'Metronome', icon: Metronome, keys: ['K'] },
  () => engine.settings.metronome,
  (metronome) => changeSettings({ metronome }),
);

const lastCountIn = remembered<number>('countIn.bars', 1);

export const countIn = toggle(
  { label: 'Count-in', hint: 'Clicks before Play starts the song', icon: Timer, keys: ['Shift+K'] },
  () => engine.settings.countInBars > 0,
  (on) => {
    if (!on) lastCountIn.value = engine.settings.countInBars;
    return changeSettings({ countInBars: on ? lastCountIn.value : 0 });
  },
);

export const tapTempo: UiCommand = {
  label: 'Tap tempo',
  hint: 'Tap on each beat to set the tempo at the playhead',
  keys: ['T'],
  run: () => send({ type: 'tapTempo' }),
};

export const modes = choices<TransportMode>(
  [
    ['follow', 'Follow JACK', 'Obey JACK transport, and the tempo of a program that leads'],
    ['master', 'Lead', 'Obey JACK transport, and give the other programs this song’s bars and tempo'],
    ['internal', 'Internal', 'Leave JACK transport alone'],
  ],
  () => engine.settings.transportMode,
  (transportMode) => changeSettings({ transportMode }),
);

export const capture = toggle(
  { label: 'Capture', hint: 'Record the leading program’s tempo and meter into the song', icon: CircleDot },
  () => engine.runtime.capturing,
  (enabled) => send({ type: 'capture', enabled }),
  () => engine.runtime.capturing || engine.runtime.mode !== 'internal',
);

export const takeTimebase: UiCommand = {
  label: 'Take it back',
  hint: 'Take the lead from the program that took it',
  get enabled() {
    return engine.runtime.timebaseLost;
  },
  run: () => send({ type: 'takeTimebase' }),
};
