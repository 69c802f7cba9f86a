/** Backbeat's own parts of the page. */
import { answerFileDialog } from './desktop.js';
import { Page } from './page.js';
import { until } from './processes.js';

export class Window extends Page {
  /** Such as `Straight 8s, groove, bar 1, 8 bars`. */
  regions() {
    return this.names('.region');
  }

  selected() {
    return this.names('.region[aria-selected="true"]');
  }

  /** Such as `Verse, bar 5, 16 bars`. */
  sections() {
    return this.names('.section-block > button');
  }

  meters() {
    return this.names('[aria-label="Meter lane"] button');
  }

  tempos() {
    return this.names('[aria-label="Tempo lane"] button');
  }

  messages() {
    return this.text('.messages');
  }

  /** The name of the Undo button. It changes when an edit is committed, which a preview is not. */
  nextUndo() {
    return this.attribute('[title*="(Ctrl+Z)"]', 'aria-label');
  }

  /** Waits for an edit to be committed, by words of its name. */
  did(words) {
    return until(`the edit "${words}"`, async () => (await this.nextUndo()).includes(words));
  }

  /** A place on the timeline, read off the ruler. Bar 8.5 is the middle of bar 8. */
  async at(bar, lane = '[data-track]') {
    await this.find('[data-bar]');
    // Zoomed out, only some bars are numbered.
    const lines = (await this.all('[data-bar]')).map(({ left, text }) => ({ left, bar: Number(text) }));
    const index = Math.min(
      lines.length - 2,
      lines.findLastIndex((line) => line.bar <= bar),
    );
    const [from, to] = [lines[index], lines[index + 1]];
    const x = from.left + 1 + ((to.left - from.left) * (bar - from.bar)) / (to.bar - from.bar);
    return { x, y: (await this.find(lane)).y };
  }

  /** Scrolls the library to a pattern, as only those in view exist. */
  async pattern(id) {
    const selector = `[data-pattern="${id}"]`;
    await until(id, async () => {
      if ((await this.all(selector)).length > 0) return true;
      await this.evaluate(() => {
        const list = document.querySelector('[aria-label="Patterns"]');
        const isAtEnd = list.scrollTop + list.clientHeight >= list.scrollHeight - 1;
        list.scrollTop = isAtEnd ? 0 : list.scrollTop + list.clientHeight;
      });
    });
    return this.find(selector);
  }

  async kitLoaded() {
    await until('the kit', async () => (await this.all('[aria-busy="true"]')).length === 0);
  }

  async newSong() {
    await this.press('Ctrl+n');
    await this.find('.hint');
  }

  /** A new song with one groove from bar 1. */
  async songOfBars(bars) {
    await this.newSong();
    await this.drag(await this.pattern('rock-straight-8s'), await this.at(1.2));
    await this.did('add region');
    if (bars === 1) return;
    await this.drag('.groove .edge.end', await this.at(bars + 1));
    await this.did('resize');
  }

  /** Takes out the buses and effects that a new song has, so that a sample is heard as it is. */
  async usePlainMix() {
    await this.click('Mixer menu', 'Plain mix');
    await this.did('mix preset');
  }

  async saveAs(folder) {
    await this.press('Ctrl+Shift+s');
    await answerFileDialog('Save song', folder);
    await until('the save', async () => (await this.attribute('Song name', 'title')).startsWith(folder));
  }

  async openSettings(page) {
    if ((await this.all('Settings page')).length === 0) await this.click('Settings');
    await this.click(page);
  }
}
