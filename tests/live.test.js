import { createSocket } from 'node:dgram';
import { expect } from 'vitest';
import { until } from './support/processes.js';
import { test } from './support/test.js';

const nowPlaying = async (app) => (await app.text('Now playing')).toLowerCase();

/** So that no test waits long for a bar line. */
async function hurry(app) {
  await app.fill('Tempo', '400');
  await app.did('tempo');
}

test('a song is played from the stage, finished and captured', async ({ app }) => {
  await hurry(app);
  await app.click('View menu', 'Show the whole song');
  await expect.poll(() => app.sections()).toHaveLength(6);
  const written = await app.sections();
  await app.click('Play live');
  await expect
    .poll(() => app.names('[aria-label="Scenes"] button'))
    .toEqual(
      ['Intro', 'Verse', 'Chorus', 'Bridge', 'Chorus', 'Ending'].map((it, at) => `Section ${at + 1}: ${it}`),
    );
  await app.click('Section 2: Verse');
  await expect.poll(() => nowPlaying(app)).toBe('ready verse');

  await app.watchFor(
    '[aria-label="Fill now"][data-light="on"]',
    '[aria-label="Scenes"] [data-light="waiting"]',
  );
  await app.click('Play or stop');
  await expect.poll(() => nowPlaying(app)).toBe('playing verse');
  await app.click('Finish the section first');
  await app.press('f', '4');
  await expect.poll(() => app.stillUnseen()).toEqual([]);
  await app.click('Finish the section first');
  await expect.poll(() => nowPlaying(app)).toBe('playing bridge');

  await app.click('Show the song');
  await expect.poll(() => app.text('[aria-label="Live"] .grow')).toContain('Bridge repeats');
  await app.click('Show the stage');
  await app.press('e');
  await expect.poll(() => nowPlaying(app)).toBe('ready intro');

  await app.click('Capture the performance', 'Add the performance after the song');
  await app.did('capture performance');
  await expect.poll(() => app.all('Stage')).toEqual([]);
  await app.click('View menu', 'Show the whole song');
  await expect
    .poll(async () => (await app.sections()).slice(written.length).map((name) => name.split(',')[0]))
    .toEqual(['Verse', 'Bridge', 'Ending']);
  await app.press('Ctrl+z');
  await expect.poll(() => app.sections()).toEqual(written);
});

test('a pedal is learnt on the stage, and OSC is turned on in the settings', async ({ rig, app }) => {
  const saved = () => rig.json('config/backbeat/settings.json')?.live;
  await app.press('Ctrl+Shift+l');
  await app.click('MIDI learn', 'Section 3: Chorus');
  expect(await app.find('Waiting for MIDI')).toMatchObject({ text: expect.stringContaining('Section 3') });
  rig.start('jack_midiseq', ...'pedal 12000 0 60 100'.split(' '));
  await until('the pedal', () => rig.run('jack_connect', 'pedal:out', 'backbeat:midi_in').then(() => true));
  await expect.poll(() => app.text('Section 3: Chorus')).toContain('Note 60');
  await expect.poll(() => nowPlaying(app)).toBe('ready chorus');
  expect(saved().bindings).toMatchObject([{ target: { cue: { type: 'section', number: 3 } } }]);

  await app.openSettings('Pedals');
  await app.click('[aria-label^="Forget Note 60"]');
  await expect.poll(() => app.text('Bindings')).toContain('Nothing is bound yet');

  await app.openSettings('OSC');
  expect(await app.attribute('Receive OSC', 'aria-checked')).toBe('false');
  await app.fill('OSC port', '0');
  await app.click('Receive OSC');
  const port = await until(
    'the port',
    async () => /127\.0\.0\.1:(\d+)/.exec(await app.text('Receiving'))?.[1],
  );
  const socket = createSocket('udp4');
  await new Promise((sent) =>
    socket.send('/backbeat/section/bridge\0\0\0\0,\0\0\0', Number(port), '127.0.0.1', sent),
  );
  socket.close();
  await app.click('Back to the song');
  await expect.poll(() => nowPlaying(app)).toBe('ready bridge');
});
