/** The window as a user meets it: controls by their names, a pointer and keys. */
import { clickOnDesktop } from './desktop.js';
import { until } from './processes.js';
import { Driver } from './webdriver.js';

export const KEYS = {
  Ctrl: '\uE009',
  Shift: '\uE008',
  Alt: '\uE00A',
  Enter: '\uE007',
  Escape: '\uE00C',
  Space: ' ',
  Tab: '\uE004',
  Home: '\uE011',
  Insert: '\uE016',
  Delete: '\uE017',
  Left: '\uE012',
  Up: '\uE013',
  Right: '\uE014',
  Down: '\uE015',
  F2: '\uE032',
  F6: '\uE036',
};

/** Runs in the page. A target is a selector that begins with `[` or `.`, or else an accessible name. */
function inspect(target, reveal) {
  const isSelector = /^[[.]/.test(target);
  const nameOf = (it) => it.getAttribute('aria-label') ?? it.textContent.trim();
  const scope = document.querySelector('dialog[open], #menu') ?? document;
  const found = isSelector
    ? [...document.querySelectorAll(target)]
    : [scope, document]
        .flatMap((root) => [...root.querySelectorAll('[aria-label], button')])
        .filter((it) => nameOf(it) === target);
  return found
    .filter((it) => getComputedStyle(it).visibility === 'visible')
    .map((it, index) => {
      if (reveal && index === 0) it.scrollIntoView({ block: 'nearest' });
      const { left, top, right, bottom } = it.getBoundingClientRect();
      const [x, y] = [(left + right) / 2, (top + bottom) / 2];
      const text = (it.value || it.innerText || '').replace(/\s+/g, ' ').trim();
      const attributes = Object.fromEntries([...it.attributes].map(({ name, value }) => [name, value]));
      const isCovered = document.querySelector('dialog:modal') !== null && !it.closest('dialog, #menu');
      return { left, top, right, bottom, x, y, text, attributes, isCovered };
    });
}

const moveTo = ({ x, y }) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) });
const [DOWN, UP] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));

export class Page extends Driver {
  all(target) {
    return this.evaluate(inspect, target, false);
  }

  /** Waits for it, and for it to be enabled. */
  find(target) {
    const look = async () => (await this.evaluate(inspect, target, true))[0];
    return until(target, () => look().then((it) => it && !('disabled' in it.attributes) && it));
  }

  async text(target) {
    return (await this.all(target))[0]?.text;
  }

  async attribute(target, name) {
    return (await this.all(target))[0]?.attributes[name];
  }

  async names(selector) {
    return (await this.all(selector)).map(({ attributes }) => attributes['aria-label']);
  }

  /** For what shows too briefly to be polled for. `stillUnseen` lists the selectors that have not matched since. */
  watchFor(...selectors) {
    return this.evaluate((selectors) => {
      window.unseen = selectors;
      const look = () => (window.unseen = window.unseen.filter((it) => !document.querySelector(it)));
      new MutationObserver(look).observe(document.body, { subtree: true, attributes: true, childList: true });
    }, selectors);
  }

  stillUnseen() {
    return this.evaluate(() => window.unseen);
  }

  /** A dialog that is still closing would take the click. */
  #place(target) {
    if (typeof target !== 'string') return target;
    return until(`${target} to be uncovered`, () => this.find(target).then((it) => !it.isCovered && it));
  }

  /** Takes targets or places, and clicks one after another. */
  async click(...targets) {
    for (const target of targets) await this.pointer([moveTo(await this.#place(target)), DOWN, UP]);
  }

  async doubleClick(target) {
    await this.pointer([moveTo(await this.#place(target)), DOWN, UP, DOWN, UP]);
  }

  /** Does something with a key such as `Shift` held down. */
  async holding(key, action) {
    await this.keyboard([{ type: 'keyDown', value: KEYS[key] }]);
    await action();
    await this.keyboard([{ type: 'keyUp', value: KEYS[key] }]);
  }

  /** With the desktop's pointer, as WebKit's driver never lets go of the right button. */
  async rightClick(target) {
    await clickOnDesktop(await this.#place(target), 3);
  }

  /** Drags, and keeps the button down. */
  async hold(from, to) {
    const [start, end] = [await this.#place(from), await this.#place(to)];
    const along = (part) => ({
      x: start.x + (end.x - start.x) * part,
      y: start.y + (end.y - start.y) * part,
    });
    await this.pointer([moveTo(start), DOWN, ...[0.2, 0.6, 1].map(along).map(moveTo)]);
  }

  release() {
    return this.pointer([UP]);
  }

  async drag(from, to) {
    await this.hold(from, to);
    await this.release();
  }

  /** Such as `Ctrl+z`. */
  async press(...chords) {
    for (const chord of chords) {
      const keys = chord.split(/\+(?=.)/).map((key) => KEYS[key] ?? key);
      const act = (type) => (value) => ({ type, value });
      await this.keyboard([...keys.map(act('keyDown')), ...keys.toReversed().map(act('keyUp'))]);
    }
  }

  type(text) {
    return this.keyboard([...text].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))));
  }

  /** Types over a field, and commits it. */
  async fill(target, text) {
    await this.click(target);
    await this.type(text);
    await this.press('Enter');
  }
}
