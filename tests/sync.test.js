import { expect } from 'vitest';
import { peak } from './support/audio.js';
import { test } from './support/test.js';

test('it follows klick, says so, and captures its tempo and meter', async ({ rig, app }) => {
  await app.songOfBars(4);
  rig.start('klick', '-T', '3/4', '90');
  await app.click('Capture');
  await expect.poll(() => app.attribute('Capture', 'aria-pressed')).toBe('true');
  await expect.poll(() => rig.ports()).toContain('klick:out');
  await app.click('Play');
  await expect
    .poll(() => app.text('Who leads'))
    .toBe('Another program leads Its 3/4 is not the song’s meter');
  expect([await app.text('Tempo'), await app.text('Meter')]).toEqual(['90.0', '3/4']);
  expect(await app.tempos()).toEqual(['Tempo 120, bar 1']);

  await expect.poll(async () => parseInt(await app.text('Position'))).toBeGreaterThan(1);
  await app.click('Stop');
  await expect.poll(() => app.tempos()).toContain('Tempo 90, bar 1');
  expect(await app.meters()).toContain('Meter 3/4, bar 1');
  await app.press('Ctrl+z');
  await expect.poll(() => app.tempos()).toEqual(['Tempo 120, bar 1']);
  expect(await app.meters()).toEqual(['Meter 4/4, bar 1']);
});

test('it leads, tells when klick takes over, and takes the lead back', async ({ rig, app }) => {
  await app.click('Sync mode', 'Lead', 'Play');
  await expect.poll(() => app.text('Who leads')).toContain('Backbeat leads');
  rig.start('klick', '-T', '4/4', '90');
  await expect.poll(() => app.text('Who leads')).toContain('Another took the lead');
  await expect.poll(() => app.text('Tempo')).toBe('90.0');
  await app.click('Take it back');
  await expect.poll(() => app.text('Who leads')).toContain('Backbeat leads');
  await expect.poll(() => app.text('Tempo')).toBe('112.0');
});

test('it works without a server, joins one that appears, and outlives it', async ({ rig }) => {
  const app = await rig.open();
  await expect.poll(() => app.text('Output')).toContain('No sound output');
  await app.songOfBars(2);
  expect(await app.messages()).toContain('No JACK server is running');

  const server = await rig.startJack();
  await expect.poll(() => app.text('Output')).toContain('JACK 48 kHz · 512');
  expect(await app.messages()).not.toContain('No JACK server is running');
  await expect.poll(() => rig.connectionsOf('backbeat:out_l')).toEqual(['system:playback_1']);
  await app.kitLoaded();
  expect(peak(await rig.listen(0, 6000))).toBeGreaterThan(0.1);

  await server.stop();
  await expect.poll(() => app.text('Output')).toContain('No sound output');
  await rig.startJack(44100);
  await expect.poll(() => app.text('Output')).toContain('JACK 44.1 kHz');
  await expect.poll(async () => peak(await rig.listen(0, 6000))).toBeGreaterThan(0.1);
  expect(await app.regions()).toEqual(['Straight 8s, groove, bar 1, 2 bars']);
});

test('without a server the demo plays through the sound device', async ({ rig }) => {
  rig.useSoundDevice('type null');
  const app = await rig.open();
  await expect.poll(() => app.text('Output')).toContain('Sound device');
  await app.press('Space');
  await expect.poll(async () => parseInt(await app.text('Position'))).toBeGreaterThan(1);
});

test('the transport bar counts in, locates, taps and clicks', async ({ rig, app }) => {
  await app.newSong();
  await app.fill('Position', '0:05');
  await expect.poll(() => app.text('Position')).toBe('3.3.1');
  await app.click('Go to the start');
  await expect.poll(() => app.text('Position')).toBe('1.1.1');

  expect(peak(await rig.listen(0, 4000))).toBe(0);
  await app.click('Metronome');
  await expect.poll(async () => peak(await rig.listen(0, 4000))).toBeGreaterThan(0.05);

  await app.watchFor('.position.warning');
  await app.click('Count-in', 'Play');
  await expect.poll(() => app.stillUnseen()).toEqual([]);
  await app.click('Stop');

  await expect.poll(async () => (await app.click('Tap tempo'), app.nextUndo())).toBe('Undo set tempo');
});
