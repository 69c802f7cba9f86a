import { expect } from 'vitest';
import { peak } from './support/audio.js';
import { pressOnDesktop } from './support/desktop.js';
import { test } from './support/test.js';

test('connections, the theme and the mode are remembered', async ({ rig, app }) => {
  const theme = (window) => window.attribute('[data-theme]', 'data-theme');
  await expect.poll(() => rig.connectionsOf('backbeat:out_l')).toEqual(['system:playback_1']);
  await app.click('Sync mode', 'Lead');
  await app.openSettings('Connections');
  await app.click('Connections of out_l', 'system:playback_2');
  await expect.poll(() => app.text('Connections of out_l')).toBe('system:playback_1, system:playback_2');
  await app.click('Connections of out_l', 'system:playback_1');
  await expect.poll(() => rig.connectionsOf('backbeat:out_l')).toEqual(['system:playback_2']);
  await app.openSettings('General');
  await app.click('Light');
  await expect.poll(() => theme(app)).toBe('light');
  await pressOnDesktop('ctrl+q');
  await expect.poll(() => rig.ports()).not.toContain('backbeat:out_l');
  await app.stop();

  const again = await rig.open();
  expect([await theme(again), await again.text('Sync mode')]).toEqual(['light', 'Lead']);
  await expect.poll(() => rig.connectionsOf('backbeat:out_l')).toEqual(['system:playback_2']);
});

test('drums go to a shared pair, and the song is lined up with the transport', async ({ rig, app }) => {
  await app.songOfBars(2);
  await app.usePlainMix();
  await app.kitLoaded();
  await app.openSettings('Outputs');
  await app.click('Output of Kick', 'Type a name…');
  await app.type('Low end');
  await app.press('Enter');
  await app.click('Output of Closed hat', 'Low end');
  await expect.poll(() => rig.ports()).toContain('backbeat:low_end_l');
  await expect.poll(async () => peak(await rig.listen(0, 6000))).toBe(0);
  expect(peak(await rig.listen(0, 6000, 'backbeat:low_end_l'))).toBeGreaterThan(0.1);
  await app.click('All on the main output');
  await expect.poll(() => rig.ports()).not.toContain('backbeat:low_end_l');

  const firstSound = async () => {
    await app.click('Stop');
    return (await rig.listen(190000, 196000)).findIndex((it) => it !== 0) + 190000;
  };
  await app.openSettings('Line-up');
  await app.fill('Start bar', '3');
  await app.fill('Nudge', '10');
  // Bar 3 and 10 ms, give or take a sample that begins at zero.
  await expect.poll(firstSound).toBeOneOf([192480, 192481]);
});

test('MIDI out sends the chosen note, and MIDI in learns a pad', async ({ rig, app }) => {
  await app.songOfBars(2);
  await app.kitLoaded();
  const monitor = rig.start('stdbuf', '-oL', 'jack_midi_dump');
  await app.openSettings('Connections');
  await app.click('Connections of midi_out', 'midi-monitor:input');
  await app.openSettings('MIDI out');
  await app.fill('Note of Kick', '61');
  await app.fill('Channel of Kick', '3');
  await app.click('MIDI only');
  await expect.poll(async () => peak(await rig.listen(0, 6000))).toBe(0);
  await expect.poll(() => monitor.said).toContain('92 3d');

  // No note map has a drum on note 100.
  rig.start('jack_midiseq', 'pads', 12000, 0, 100, 2000);
  await app.openSettings('Connections');
  await app.click('Connections of midi_in', 'pads:out');
  await app.openSettings('MIDI in');
  await expect.poll(() => app.text('Note to learn')).toBe('100');
  await app.click('Drum for the learnt note', 'Cowbell');
  await expect
    .poll(() => rig.json('config/backbeat/settings.json')?.settings.midiIn.notes)
    .toEqual([{ note: 100, role: 'cowbell' }]);
  await app.watchFor('[aria-label="Cowbell"] .lit');
  await expect.poll(() => app.stillUnseen()).toEqual([]);
});

test('every control has a name, and no page throws or breaks the content security policy', async ({
  app,
}) => {
  await app.evaluate(() => {
    window.faults = [];
    for (const type of ['error', 'unhandledrejection', 'securitypolicyviolation']) {
      addEventListener(type, (event) =>
        window.faults.push(String(event.message ?? event.reason ?? event.violatedDirective)),
      );
    }
  });
  const unnamed = () =>
    [...document.querySelectorAll('button, input, [tabindex="0"]')]
      .filter((it) => !it.getAttribute('aria-label') && !it.textContent.trim())
      .map((it) => it.outerHTML);
  for (const page of ['Connections', 'Outputs', 'MIDI out', 'MIDI in', 'Line-up', 'General']) {
    await app.openSettings(page);
    await app.find(`[role="tabpanel"][aria-label="${page}"]`);
    expect(await app.evaluate(unnamed)).toEqual([]);
  }
  await app.press('Escape');
  await expect.poll(() => app.all('Settings page')).toEqual([]);
  expect(await app.evaluate(() => window.faults)).toEqual([]);
});
