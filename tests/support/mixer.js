/** The mixer's and the automation lanes' parts of the page. */
import { until } from './processes.js';

/** Opens the mixer, with no bus and no effect. */
export async function openPlainMixer(app) {
  await app.press('x');
  await app.click('Mix presets', 'Plain mix');
  await until('the plain mix', async () => (await app.all('[data-insert]')).length === 0);
}

/** Takes the first entry that a search dialog finds. */
export async function pick(app, words) {
  await app.find('[id="found-command-0"]');
  await app.type(words);
  await until(words, async () => (await app.text('[id="found-command-0"]'))?.includes(words));
  await app.press('Enter');
}

export async function addEffect(app, strip, name) {
  await app.click(`Add an effect to ${strip}`);
  await pick(app, name);
  await app.find(`${name} on ${strip}`);
}

export async function insertsOf(app, strip) {
  return (await app.all(`[aria-label="${strip} strip"] [data-insert]`)).map(({ text }) => text);
}

/** Such as `−6.0 dB, bar 3`, from left to right. */
export const points = (app) => app.names('[data-lane] .point');

/** What a menu that is opening offers. */
export async function offered(app) {
  await app.find('[id="menu"]');
  return app.names('[id="menu"] button');
}
