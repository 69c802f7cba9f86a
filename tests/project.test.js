import { readdirSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { peak } from './support/audio.js';
import { answerFileDialog, clickOnDesktop, pressOnDesktop, windowTitle } from './support/desktop.js';
import { BACKBEAT } from './support/paths.js';
import { until } from './support/processes.js';
import { test } from './support/test.js';

test('it opens on a demo that plays, and asks before it loses changes', async ({ rig, app }) => {
  await app.kitLoaded();
  expect(peak(await rig.listen(0, 12000))).toBeGreaterThan(0.05);
  const name = '<img src=x> & co';
  await app.fill('Song name', name);
  await expect.poll(windowTitle).toBe(`• ${name} – Backbeat`);

  await pressOnDesktop('alt+F4');
  await expect.poll(() => app.text('[open] h2')).toBe(`Save the changes to “${name}”?`);
  await app.click('Cancel');
  await app.press('Ctrl+n');
  await app.click('Save');
  await answerFileDialog('Save song', `${rig.home}/kept`);
  await expect.poll(windowTitle).toBe('Untitled – Backbeat');
  expect(rig.json('kept/project.json').name).toBe(name);

  await app.click('File menu', 'kept');
  await expect.poll(windowTitle).toBe(`${name} – Backbeat`);
  await app.click('Mute Drums');
  await expect.poll(windowTitle).toContain('•');
  await pressOnDesktop('alt+F4');
  await clickOnDesktop(await app.find('Don’t save'));
  await expect.poll(() => rig.ports()).not.toContain('backbeat:out_l');
  expect(rig.json('kept/project.json').tracks[0].muted).toBeFalsy();
});

test('a broken file is refused, and a long export can be cancelled', async ({ rig, app }) => {
  await app.songOfBars(2);
  await app.saveAs(`${rig.home}/song`);
  writeFileSync(`${rig.home}/broken.json`, '{"name": ');
  await app.press('Ctrl+o');
  await answerFileDialog('Open song', `${rig.home}/broken.json`);
  await expect.poll(() => app.messages()).toContain('broken.json');
  expect(await app.regions()).toEqual(['Straight 8s, groove, bar 1, 2 bars']);

  const song = rig.json('song/project.json');
  song.tracks[0].regions[0].lengthTicks = 6000 * 3840;
  writeFileSync(`${rig.home}/song/long.json`, JSON.stringify(song));
  await app.press('Ctrl+o');
  await answerFileDialog('Open song', `${rig.home}/song/long.json`);
  await expect.poll(() => app.regions()).toEqual(['Straight 8s, groove, bar 1, 6000 bars']);

  await app.click('Export audio…', 'Export…');
  await answerFileDialog('Export audio', `${rig.home}/song/long.wav`);
  await app.find('[role="progressbar"]');
  await app.click('Cancel export');
  await expect.poll(() => app.messages()).toContain('The export was cancelled.');
  expect(readdirSync(`${rig.home}/song`).sort()).toEqual(['long.json', 'project.json']);
});

test.for(['SIGINT', 'SIGTERM'])('a second instance leaves JACK cleanly on %s', async (signal, { rig }) => {
  await rig.startJack();
  const second = rig.start(BACKBEAT, '--client-name', 'second');
  await expect.poll(() => rig.ports()).toContain('second:out_l');
  await until('its page', async () => (await windowTitle()) === 'Demo – Backbeat');
  expect(await second.stop(signal)).toBe(0);
  expect(await rig.ports()).not.toContain('second:out_l');
});

test('a stalled server does not keep the window from closing', async ({ rig }) => {
  const server = await rig.startJack();
  const window = rig.start(BACKBEAT);
  await expect.poll(() => rig.connectionsOf('backbeat:out_l')).toHaveLength(1);
  await until('its page', async () => (await windowTitle()) === 'Demo – Backbeat');
  server.child.kill('SIGSTOP');
  expect(await window.stop()).toBe(0);
  await server.stop('SIGKILL');
});
