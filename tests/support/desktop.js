/** What lies outside the page: the title bar, GTK's file dialogs, and files dragged from other programs. */
import { DRAG_SOURCE } from './paths.js';
import { run, Running, until } from './processes.js';

const xdotool = (...args) => run('xdotool', args);

/** A search dies with an X error when any window closes meanwhile, which is not the same as finding none. */
async function findWindow(title) {
  const [id] = await until('a search of the windows', () =>
    xdotool('search', '--onlyvisible', '--name', title).then(
      (ids) => ids.split('\n'),
      (error) => !error.stderr && [''],
    ),
  );
  return id;
}

/** xdotool's own `--sync` asks only once, which a window that is just opening can miss. */
function focusWindow(title) {
  return until(`a window called ${title}`, async () => {
    const id = await findWindow(title);
    await xdotool('windowactivate', id);
    return (await xdotool('getactivewindow')).trim() === id && id;
  });
}

const MAIN_WINDOW = ' Backbeat$';

export const windowTitle = async () => (await xdotool('getwindowname', await findWindow(MAIN_WINDOW))).trim();

export const focusMainWindow = () => focusWindow(MAIN_WINDOW);

/** Of the whole display, dialogs too. WebDriver's own can hang while the page animates. */
export const screenshot = (file) =>
  run('ffmpeg', ['-v', 'error', '-y', '-f', 'x11grab', '-i', process.env.DISPLAY, '-frames:v', 1, file]);

export async function clickOnDesktop({ x, y }, button = 1) {
  await xdotool(
    'mousemove',
    '--window',
    await focusMainWindow(),
    Math.round(x),
    Math.round(y),
    'click',
    button,
  );
}

/** Turns the wheel a notch with Ctrl held. */
export async function zoomOnDesktop(place) {
  await xdotool('keydown', 'ctrl');
  await clickOnDesktop(place, 4).finally(() => xdotool('keyup', 'ctrl'));
}

/** For keys that end the window, which WebDriver takes for an error. Alt+F4 is the title bar's close button. */
export async function pressOnDesktop(chord) {
  await focusMainWindow();
  await xdotool('key', chord);
}

/** Types an absolute path into the file dialog with this title. */
export async function answerFileDialog(title, path) {
  await focusWindow(title);
  await xdotool('key', 'ctrl+l', 'ctrl+a');
  await xdotool('type', '--delay', 12, path);
  // GTK ignores Return until it has looked the path up.
  let next = Date.now() + 200;
  await until('the dialog to close', async () => {
    if (!(await findWindow(title))) return true;
    if (Date.now() < next) return false;
    await xdotool('key', 'Return');
    next = Date.now() + 700;
  });
  await focusMainWindow();
}

/** Drags a file out of another program, to a place in the page, and lets go once `isReady` holds. */
export async function dropFile(path, { x, y }, env, isReady) {
  const main = await focusMainWindow();
  const source = new Running(DRAG_SOURCE, [path], env);
  try {
    const id = await focusWindow('^Drag source$');
    await xdotool('mousemove', '--window', id, 40, 40, 'mousedown', 1);
    let step = 0;
    const wiggle = (window, x, y) => xdotool('mousemove', '--window', window, x + (step++ % 2), y);
    await until(
      'the drag to begin',
      async () => (await wiggle(id, 80, 80), source.said.includes('dragging')),
    );
    await until(
      'the drag to arrive',
      async () => (await wiggle(main, Math.round(x), Math.round(y)), isReady()),
    );
    await xdotool('mouseup', 1);
    await until('the drag to end', () => source.child.exitCode !== null);
  } finally {
    await xdotool('mouseup', 1);
    await source.stop();
  }
  await focusMainWindow();
}
