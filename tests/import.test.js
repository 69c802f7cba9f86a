import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { answerFileDialog, dropFile } from './support/desktop.js';
import { test } from './support/test.js';

/** A note on every beat, going round `notes`. Each is a status byte and a key. */
function writeMidi(file, bars, notes) {
  const beat = (_, index) => [index === 0 ? 0 : 96, ...notes[index % notes.length], 100];
  const track = [...Array.from({ length: bars * 4 }, beat).flat(), 96, 0xff, 0x2f, 0];
  const header = Buffer.from('MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0', 'latin1');
  writeFileSync(
    file,
    Buffer.concat([header, Buffer.from([track.length >> 8, track.length & 255, ...track])]),
  );
}

const [KICK, SNARE, UNKNOWN, BASS] = [
  [0x99, 36],
  [0x99, 38],
  [0x99, 5],
  [0x91, 40],
];

test('a dropped groove lands where it was shown, and a dropped folder joins the library', async ({
  rig,
  app,
}) => {
  const fills = `${rig.home}/Attic/Funk/Fills`;
  mkdirSync(fills, { recursive: true });
  writeMidi(`${fills}/<b>tumble.mid`, 1, [SNARE]);
  writeMidi(`${rig.home}/Attic/stomp.mid`, 2, [KICK, SNARE]);
  writeFileSync(`${rig.home}/Attic/torn.mid`, 'MThd');
  await app.newSong();

  const stomp = 'stomp, groove, bar 3, 2 bars';
  const isShown = async () => (await app.regions()).includes(stomp);
  await dropFile(`${rig.home}/Attic/stomp.mid`, await app.at(3.2), rig.env, isShown);
  await app.did('add region');
  await expect.poll(() => app.selected()).toEqual([stomp]);
  await app.press('Ctrl+z');
  await expect.poll(() => app.regions()).toEqual([]);
  expect(await app.nextUndo()).toBe('Undo');

  let moves = 0;
  await dropFile(`${rig.home}/Attic`, await app.at(2), rig.env, () => (moves += 1) > 4);
  await expect.poll(() => app.text('Attic')).toContain('1 groove and 1 fill; 1 file left out');
  expect(await app.text('Left out of Attic')).toContain('torn.mid');
  await app.click('Done');
  await app.click('Search the library');
  await app.type('attic funk');
  await expect.poll(() => app.names('.pattern')).toEqual(['<b>tumble, Funk · Fill · 4/4 · Mine']);
  await app.click('Folders of grooves…', 'Remove Attic from the library', 'Done');
  await expect.poll(() => app.names('.pattern')).toEqual([]);
});

test('a MIDI file is imported with my own notes, choked, and exported again', async ({ rig, app }) => {
  writeMidi(`${rig.home}/band.mid`, 2, [KICK, UNKNOWN, SNARE, BASS]);
  await app.press('Ctrl+i');
  await answerFileDialog('Import', `${rig.home}/band.mid`);
  await expect.poll(() => app.text('Left out or changed')).toContain('no drum for note 5');
  expect(await app.attribute('Channel 2', 'aria-pressed')).toBe('false');
  await app.evaluate(() => document.querySelector('[aria-label="Drum for note 5"]').focus());
  await app.type('cow');
  await app.find('Forget note 5');
  await app.click('Open as song');
  await expect.poll(() => app.text('Imported band.mid')).toContain('2 notes on channel 2');
  await app.click('Close');
  expect(await app.regions()).toEqual(['Bar 1, groove, bar 1, 1 bar', 'Bar 1, groove, bar 2, 1 bar']);

  await app.doubleClick('.region');
  await app.holding('Shift', () => app.click('[aria-label^="Snare, "]'));
  await app.click('Note choke');
  await expect.poll(() => app.names('.step-note.choke')).toEqual([expect.stringContaining('choke')]);

  await app.press('Ctrl+Shift+e');
  await app.click('One pattern', 'Export…');
  await answerFileDialog('Export MIDI', `${rig.home}/bar`);
  await expect.poll(() => existsSync(`${rig.home}/bar.mid`)).toBe(true);
  const events = execFileSync('midicsv', [`${rig.home}/bar.mid`], { encoding: 'utf8' });
  expect(events.match(/\d+, (Note_on|Poly_aftertouch)_c, 9, \d+, [1-9]\d*/g)).toEqual([
    '0, Note_on_c, 9, 36, 100',
    '960, Note_on_c, 9, 56, 100',
    '1920, Poly_aftertouch_c, 9, 38, 127',
  ]);
});
