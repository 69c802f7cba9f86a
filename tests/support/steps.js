/** The step editor's parts of the page. */

const NOTES = '.step-note';

/** The middle of a step, counted from 0, in a pattern of `count` steps. */
export async function cell(app, drum, step, count = 16) {
  const { y } = await app.find(`${drum} row`);
  const [{ left, right }] = await app.all('Steps');
  return { x: left + ((right - left) * (step + 0.5)) / count, y };
}

/** Such as `bar 1, beat 2.5, velocity 75%, flam`, from left to right. */
export async function notesOf(app, drum) {
  const notes = (await app.all(NOTES)).sort((a, b) => a.left - b.left);
  const names = notes.map(({ attributes }) => attributes['aria-label']);
  return names.filter((name) => name.startsWith(`${drum}, `)).map((name) => name.slice(drum.length + 2));
}

export async function beatsOf(app, drum) {
  return (await notesOf(app, drum)).map((name) => Number(/beat ([\d.]+)/.exec(name)[1]));
}
