/** The only module that calls the shell's commands. */
import { Channel, invoke } from '@tauri-apps/api/core';
import { messages } from '../messages/messages.svelte';
import { engine, type Catalog } from './mirror.svelte';
import type {
  Command,
  AudioAnswer,
  AudioQuery,
  FindAnswer,
  FindQuery,
  ComposeAnswer,
  ComposeQuery,
  Edit,
  EffectInfo,
  Event,
  Gesture,
  HistoryList,
  InstrumentId,
  LibraryPage,
  LibraryQuery,
  Preview,
  Settings,
  Snap,
  Waveform,
} from './protocol';

let eventsReceived = 0;
let afterEvent: (() => void) | undefined;
let lastCommand: Promise<unknown> = Promise.resolve();

function receive(event: Event): void {
  eventsReceived += 1;
  if (event.type === 'notice') messages.show(event.data.level, event.data.message);
  else if (event.type === 'withdrawn') messages.withdraw(event.data);
  else engine.receive(event);
  afterEvent?.();
}

async function until(holds: () => boolean): Promise<void> {
  while (!holds()) await new Promise<void>((resolve) => (afterEvent = resolve));
}

export async function connect(): Promise<void> {
  engine.catalog = await invoke<Catalog>('catalog');
  await invoke('subscribe', { events: new Channel(receive) });
  await until(() => engine.isComplete);
}

/**
 * Runs commands one at a time, and resolves once the mirror shows the outcome. A failure is shown in the
 * window and gives `false`. A function is asked for its command only when its turn has come.
 */
export function send(command: Command | (() => Command)): Promise<boolean> {
  const outcome = lastCommand.then(async () => {
    try {
      const args = { command: typeof command === 'function' ? command() : command };
      const eventsSent = await invoke<number>('execute', args);
      // Events travel apart from the reply, and can arrive after it.
      await until(() => eventsReceived >= eventsSent);
      return true;
    } catch (error) {
      messages.show('error', String(error));
      return false;
    }
  });
  lastCommand = outcome;
  return outcome;
}

/** Resolves when every command sent so far has run. */
export const settled = (): Promise<unknown> => lastCommand;

export const edit = (edit: Edit): Promise<boolean> => send({ type: 'edit', edit });

type SettingsChange = Partial<Settings> | ((held: Settings) => Partial<Settings>);

export const changeSettings = (change: SettingsChange): Promise<boolean> =>
  send(() => {
    const held = engine.settings;
    return {
      type: 'setSettings',
      settings: { ...held, ...(typeof change === 'function' ? change(held) : change) },
    };
  });

export const preview = (gesture: Gesture, snap: Snap): Promise<Preview> =>
  invoke('preview', { gesture, snap });

export const searchLibrary = (query: LibraryQuery): Promise<LibraryPage> =>
  invoke('search_library', { query });

export const askCompose = (query: ComposeQuery): Promise<ComposeAnswer> => invoke('ask_compose', { query });

export const askFind = (query: FindQuery): Promise<FindAnswer> => invoke('ask_find', { query });

export const askAudio = (query: AudioQuery): Promise<AudioAnswer> => invoke('ask_audio', { query });

export const history = (): Promise<HistoryList> => invoke('history');

export const waveform = (instrumentId: InstrumentId, points: number): Promise<Waveform | null> =>
  invoke('waveform', { instrumentId, points });

/** A plugin's takes a moment, and fails if it is not installed. */
export const effectInfo = (kind: string): Promise<EffectInfo> => invoke('effect_info', { kind });

/** The gain in dB at frequencies evenly spaced in pitch from 20 Hz to 20 kHz. */
export const equaliserCurve = (parameters: Record<string, number>, points: number): Promise<number[]> =>
  invoke('equaliser_curve', { parameters, points });

export const fileExists = (path: string): Promise<boolean> => invoke('file_exists', { path });
