import { beforeEach, expect, test, vi } from 'vitest';
import { latestOnly } from '../src/engine/latest';
import { changes } from './fixtures';

const shell = vi.hoisted(() => ({ execute: undefined, emit: undefined }));

vi.mock('@tauri-apps/api/core', () => ({
  Channel: function (receive) {
    shell.emit = receive;
  },
  invoke: async (name, args) => (name === 'execute' ? shell.execute(args.command) : {}),
}));

const OPENING = [
  { type: 'song', data: changes({ reset: true }) },
  { type: 'project', data: {} },
  { type: 'runtime', data: {} },
  { type: 'settings', data: { theme: 'dark', metronome: false } },
];

const otherWork = () => new Promise((resolve) => setTimeout(resolve));

let client, engine, messages;

beforeEach(async () => {
  vi.resetModules();
  client = await import('../src/engine/client');
  ({ engine } = await import('../src/engine/mirror.svelte'));
  ({ messages } = await import('../src/messages/messages.svelte'));
  const connected = client.connect();
  await otherWork();
  OPENING.forEach(shell.emit);
  await connected;
});

test('quick changes of settings add up, though each one’s event arrives after its reply', async () => {
  let sent = OPENING.length;
  shell.execute = ({ settings }) => {
    setTimeout(() => shell.emit({ type: 'settings', data: settings }));
    return (sent += 1);
  };
  await Promise.all([client.changeSettings({ theme: 'light' }), client.changeSettings({ metronome: true })]);
  expect(engine.settings).toEqual({ theme: 'light', metronome: true });
});

test('a refused command is shown, and the next still runs', async () => {
  shell.execute = ({ type }) => (type === 'save' ? Promise.reject('the disk is full') : OPENING.length);
  expect(await Promise.all([client.send({ type: 'save' }), client.send({ type: 'play' })])).toEqual([
    false,
    true,
  ]);
  expect(messages.shown).toEqual([{ level: 'error', text: 'the disk is full' }]);
});

test('a drum’s load is counted even if the page never draws it loading', () => {
  for (const state of ['ready', 'ready', 'loading', 'ready']) {
    shell.emit({ type: 'kit', data: { sounds: [{ instrumentId: 1, state }] } });
  }
  expect(engine.soundLoads.get(1)).toBe(2);
});

test('a slow task gets the first value and the newest, and none that was cleared', async () => {
  const seen = [];
  const feed = latestOnly(async (value) => seen.push(value));
  [1, 2, 3].forEach(feed.push);
  await otherWork();
  [4, 5].forEach(feed.push);
  feed.clear();
  await otherWork();
  expect(seen).toEqual([1, 3, 4]);
});
