import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { answerFileDialog, clickOnDesktop, pressOnDesktop, windowTitle } from './support/desktop.js';
import { BACKBEAT } from './support/paths.js';
import { run, until } from './support/processes.js';
import { test } from './support/test.js';

function journals(rig) {
  const folder = `${rig.home}/.local/state/backbeat/recovery`;
  const names = readdirSync(folder).filter((name) => name.endsWith('.journal'));
  return names.map((name) => readFileSync(`${folder}/${name}`, 'utf8'));
}

test('a killed window’s song is offered back, and one that was not wanted is not', async ({ rig }) => {
  const first = await rig.open();
  await first.songOfBars(3);
  await first.fill('Song name', '<i>Rescued</i>');
  await until('the journal', () => journals(rig).join().includes('Rescued'));
  await first.stop('SIGKILL');

  const app = await rig.open();
  await expect.poll(() => app.text('Unsaved songs')).toMatch(/^<i>Rescued<\/i> Today, .* Never saved/);
  await app.click('Later', 'File menu', 'Recover unsaved songs…', 'Recover <i>Rescued</i>');
  await expect.poll(windowTitle).toBe('• <i>Rescued</i> – Backbeat');
  expect(await app.regions()).toEqual(['Straight 8s, groove, bar 1, 3 bars']);

  await pressOnDesktop('alt+F4');
  await clickOnDesktop(await app.find('Don’t save'));
  await expect.poll(() => journals(rig)).toEqual([]);
});

test('checkpoints and backups are restored, and Undo takes that back', async ({ rig, app }) => {
  const bars = async (count) =>
    expect.poll(() => app.regions()).toEqual([`Straight 8s, groove, bar 1, ${count} bars`]);
  await app.songOfBars(2);
  await app.click('File menu', 'Checkpoints and backups…', 'Save…');
  await answerFileDialog('Save song', `${rig.home}/song`);
  await app.click('Close');
  await app.drag('.groove .edge.end', await app.at(4));
  await bars(3);
  await app.press('Ctrl+Shift+h');
  await app.fill('Checkpoint name', 'Three / 3');
  await app.find('Restore Three / 3');
  await app.click('Close');
  await app.drag('.groove .edge.end', await app.at(5));
  await bars(4);
  await app.press('Ctrl+s');
  await expect.poll(windowTitle).toBe('song – Backbeat');

  await app.press('Ctrl+Shift+h');
  await app.click('[aria-label="Backups"] button');
  await bars(2);
  await app.press('Ctrl+Shift+h');
  await app.click('Restore Three / 3');
  await bars(3);
  await app.press('Ctrl+z', 'Ctrl+z');
  await bars(4);
  await expect.poll(windowTitle).toBe('song – Backbeat');
});

test('what fails in a dialog is told in front of it', async ({ rig, app }) => {
  await app.saveAs(`${rig.home}/song`);
  writeFileSync(`${rig.home}/song/checkpoints`, '');
  await app.press('Ctrl+Shift+h');
  await app.fill('Checkpoint name', 'One');
  await expect.poll(() => app.text('.messages:popover-open')).toContain('checkpoints');
});

test('a change on disk and a second instance are shown, and a save asks', async ({ rig, app }) => {
  const saveTheirs = (name) =>
    writeFileSync(
      `${rig.home}/song/project.json`,
      JSON.stringify({ ...rig.json('song/project.json'), name }),
    );
  await app.saveAs(`${rig.home}/song`);
  saveTheirs('Theirs');
  await app.click('Load theirs');
  await expect.poll(windowTitle).toBe('Theirs – Backbeat');

  await app.fill('Song name', 'Mine');
  saveTheirs('Theirs again');
  await app.press('Ctrl+s');
  await expect.poll(() => app.text('[open] h2')).toBe('“Mine” has changed on disk');
  expect(rig.json('song/project.json').name).toBe('Theirs again');
  await app.click('Replace it');
  await expect.poll(() => rig.json('song/project.json').name).toBe('Mine');
  expect(rig.json('song/backups/project.1.json').name).toBe('Theirs again');

  const second = rig.start(BACKBEAT, `${rig.home}/song`);
  await app.find('Open twice');
  await second.stop();
  await expect.poll(() => app.all('.caution')).toEqual([]);
});

test('a web view that dies comes back with the song', async ({ rig }) => {
  const first = await rig.open();
  await first.saveAs(`${rig.home}/song`);
  await first.stop();
  const window = rig.start(BACKBEAT, `${rig.home}/song`);
  await until('its page', async () => (await windowTitle()) === 'Demo – Backbeat');
  const tracks = rig.json('song/project.json').tracks.length;
  await pressOnDesktop('ctrl+t');
  await expect.poll(windowTitle).toBe('• Demo – Backbeat');

  const view = await run('pgrep', ['-P', window.child.pid, '-f', 'WebKitWebProcess']);
  process.kill(Number(view), 'SIGKILL');
  await expect.poll(() => window.said).toContain('crashed and was started again');
  await until('the new page to save', async () => {
    await pressOnDesktop('ctrl+s');
    return (await windowTitle()) === 'Demo – Backbeat';
  });
  expect(rig.json('song/project.json').tracks).toHaveLength(tracks + 1);
});
