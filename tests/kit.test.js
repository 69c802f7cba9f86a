import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { fingerprint, gainAt, peak, writeWav } from './support/audio.js';
import { answerFileDialog, dropFile, windowTitle } from './support/desktop.js';
import { test } from './support/test.js';

const BEAT = 24000;

test('a chosen sample is heard, follows its faders, and is marked once it goes missing', async ({
  rig,
  app,
}) => {
  const [sample, file] = [fingerprint(), `${rig.home}/<b>crack.wav`];
  writeWav(file, sample);
  await app.songOfBars(2);
  await app.usePlainMix();
  await app.click('Hear Snare', 'Choose samples…');
  await answerFileDialog('Choose samples for Snare', file);
  await expect.poll(() => app.text('Chosen drum')).toContain('0.05 s <b>crack.wav');

  const snareOn = async (port) =>
    gainAt(await rig.listen(BEAT, BEAT + sample.length, `backbeat:${port}`), 0, sample);
  await expect.poll(() => snareOn('out_r')).toBeCloseTo(1, 1);
  const fader = await app.find('Snare gain');
  await app.drag(fader, { x: fader.x - 22, y: fader.y });
  await expect.poll(() => app.text('Snare gain')).toBe('−6.0 dB');
  await expect.poll(() => snareOn('out_r')).toBeCloseTo(0.5, 1);
  const knob = await app.find('Snare pan');
  await app.drag(knob, { x: knob.x, y: knob.y + 150 });
  await expect.poll(() => snareOn('out_r')).toBeCloseTo(0, 1);
  expect(await snareOn('out_l')).toBeGreaterThan(0.45);

  await app.press('Ctrl+z', 'Ctrl+z');
  await expect.poll(() => snareOn('out_r')).toBeCloseTo(1, 1);

  await app.saveAs(`${rig.home}/song`);
  rmSync(file);
  await app.stop();
  const reopened = await rig.open(`${rig.home}/song`);
  await reopened.click('Samples are missing for 1 drum');
  await reopened.find('Hear Snare, sample missing');
  await expect.poll(() => reopened.text('Chosen drum')).toContain('crack.wav');
  await reopened.click('Restore the kit’s sound');
  await expect.poll(() => reopened.text('Chosen drum')).toContain('velocity layers');
  await expect.poll(() => reopened.all('Samples are missing for 1 drum')).toEqual([]);
});

test('a dropped or chosen folder gives a drum its files, and a file that is not audio changes nothing', async ({
  rig,
  app,
}) => {
  const dropOnKick = async (path) =>
    dropFile(path, await app.find('Hear Kick'), rig.env, async () =>
      (await app.names('.target')).includes('Kick'),
    );
  writeFileSync(`${rig.home}/lyrics.wav`, 'one, two, three, four');
  await dropOnKick(`${rig.home}/lyrics.wav`);
  await expect.poll(() => app.messages()).toContain(`${rig.home}/lyrics.wav`);
  expect(await app.nextUndo()).toBe('Undo');

  mkdirSync(`${rig.home}/kicks`);
  for (const name of ['a', 'b', 'c']) writeWav(`${rig.home}/kicks/${name}.wav`, fingerprint());
  await dropOnKick(`${rig.home}/kicks`);
  await expect.poll(() => app.text('Chosen drum')).toContain('a.wav and 2 more');

  await app.click('Hear Clap', 'Choose a folder of samples…');
  await answerFileDialog('Choose a folder of samples for Clap', `${rig.home}/kicks`);
  await expect.poll(() => app.attribute('Hear Clap', 'title')).toContain('a.wav and 2 more');
});

test('a clicked drum lights and is metered, and another kit sounds different', async ({ rig, app }) => {
  await app.kitLoaded();
  await app.watchFor('[aria-label="Snare"] .lit', '[role="meter"]:not([aria-valuenow="-54"])');
  await app.click('Hear Snare');
  await expect.poll(() => app.stillUnseen()).toEqual([]);

  const opening = async () => {
    await app.click('Stop');
    return rig.listen(0, BEAT / 2);
  };
  const [studio, waveform] = [await opening(), await app.attribute('[aria-label="Kick"] path', 'd')];
  await app.click('Drum kit', 'Boom');
  await expect.poll(() => app.attribute('[aria-label="Kick"] path', 'd')).not.toBe(waveform);
  await app.kitLoaded();
  const boom = await opening();
  expect(peak(boom)).toBeGreaterThan(0.05);
  expect(peak(boom.map((it, frame) => it - studio[frame]))).toBeGreaterThan(0.05);
});

test('a name being typed goes to its own drum when another is clicked, and keys work the faders', async ({
  app,
}) => {
  await app.click('Drum name');
  await app.type('thump');
  await app.click('Hear Snare');
  await expect.poll(async () => (await app.names('.drum')).slice(0, 2)).toEqual(['thump', 'Snare']);

  await app.press('Down', 'Tab', 'Left', 'Left');
  await expect.poll(() => app.text('Rimshot gain')).toBe('−2.0 dB');
});

/** Saves the song, and gives a drum as the file has it. */
async function saved(rig, app, role) {
  await app.press('Ctrl+s');
  await expect.poll(windowTitle).not.toContain('•');
  return rig.json('song/project.json').instruments.find((drum) => drum.role === role);
}

test('a sound is trimmed, shaped, layered and choked, each drag in one step', async ({ rig, app }) => {
  const dragBy = async (target, pixels) => {
    const handle = await app.find(target);
    await app.hold(handle, { x: handle.x + pixels, y: handle.y });
  };
  await app.saveAs(`${rig.home}/song`);
  await app.click('Hear Snare');
  await dragBy('Start handle', 60);
  await expect.poll(() => app.text('Sound start')).not.toBe('0 ms');
  await app.press('Escape');
  await app.release();
  await expect.poll(() => app.text('Sound start')).toBe('0 ms');

  const wave = await app.find('Hear the chosen drum');
  const seconds = Number(/([\d.]+) s/.exec(await app.text('Chosen drum'))[1]);
  const savedShape = () => expect.poll(async () => (await saved(rig, app, 'snare')).shape);
  for (const [handle, part, field] of [
    ['End handle', -0.5, 'endMs'],
    ['Decay handle', -0.25, 'envelope'],
  ]) {
    await dragBy(handle, part * (wave.right - wave.left));
    await app.release();
    await savedShape().toHaveProperty(field);
  }
  await app.click('Reverse the sound');
  await savedShape().toHaveProperty('reverse');
  await app.click('Sound tune');
  await app.press('Right', 'Right');
  await savedShape().toHaveProperty('tune', 2);
  const { shape } = await saved(rig, app, 'snare');
  expect(shape).toMatchObject({ reverse: true, tune: 2 });
  expect(shape.endMs / 1000).toBeCloseTo(seconds / 2, 1);
  expect(shape.envelope.decayMs / shape.endMs).toBeCloseTo(0.5, 1);
  await app.press(...Array(5).fill('Ctrl+z'));
  await expect.poll(() => app.nextUndo()).toBe('Undo');

  await app.click('Layers', 'Spread the layers evenly');
  await expect.poll(() => app.nextUndo()).not.toBe('Undo');
  await dragBy('Layer 2 softest velocity', 15);
  await app.release();
  await app.click('Play its samples at random');
  writeWav(`${rig.home}/rim.wav`, fingerprint());
  await dropFile(`${rig.home}/rim.wav`, await app.find('Layer 1'), rig.env, async () =>
    (await app.names('.target')).includes('Layer 1'),
  );
  await app.click('Play rim.wav earlier', 'Drum', 'A hit chokes the one before');
  await app.click('Other drums that it chokes', 'Clap');
  const { id, layers, ...snare } = await saved(rig, app, 'snare');
  expect(layers[0].maxVelocity).toBeGreaterThan(1 / layers.length + 0.05);
  expect(layers[1]).toMatchObject({ minVelocity: layers[0].maxVelocity, random: true });
  expect(layers[0].samplePaths.at(-2)).toBe(`${rig.home}/rim.wav`);
  expect(snare.shape.chokes).toEqual([id, (await saved(rig, app, 'clap')).id]);
});

test('a new drum is silent until it has samples, which are located when they move, and collected', async ({
  rig,
  app,
}) => {
  mkdirSync(`${rig.home}/old`);
  for (const name of ['a', 'b']) writeWav(`${rig.home}/old/${name}.wav`, fingerprint());
  await app.click('New drum…', 'Other', '1 silent');
  await expect.poll(() => app.names('.drum')).toEqual(['Other']);
  await app.click('Choose a folder of samples…');
  await answerFileDialog('Choose a folder of samples for Other', `${rig.home}/old`);
  await app.click('Layers', 'Make a layer of each sample');
  await app.find('Hear layer 2, velocities 64–127');
  await app.saveAs(`${rig.home}/song`);
  await app.stop();
  renameSync(`${rig.home}/old`, `${rig.home}/new`);

  const reopened = await rig.open(`${rig.home}/song`);
  await reopened.click('Samples are missing for 1 drum', 'Locate a missing sample…');
  await answerFileDialog('Locate a.wav', `${rig.home}/new/a.wav`);
  await expect.poll(() => reopened.messages()).toContain('Relinked 2 files.');
  await reopened.find('Hear Other');
  await reopened.click('More for the kit', 'Collect samples');
  await expect.poll(() => reopened.messages()).toContain('The song is saved.');
  const { layers } = await saved(rig, reopened, 'other');
  expect(layers.map(({ samplePaths }) => samplePaths)).toEqual([['samples/a.wav'], ['samples/b.wav']]);
  expect(existsSync(`${rig.home}/song/samples/b.wav`)).toBe(true);

  await reopened.click('Find a drum');
  await reopened.type('othe');
  await expect.poll(() => reopened.names('.drum')).toEqual(['Other']);
  await reopened.click('Drum', 'Remove the drum');
  await expect.poll(() => reopened.names('.drum')).toEqual([]);
});
