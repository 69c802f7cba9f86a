import { choices, inGroup, toggle, type UiCommand } from '../../commands/command';
import { engine } from '../../engine/mirror.svelte';
import { songEnd } from '../../engine/song';
import { playheadTick } from '../../transport/commands';
import { LocateFixed, MoveHorizontal, ZoomIn, ZoomOut } from '../../ui/icons';
import { barAt, barNumbered } from '../bars';
import { grid, GRIDS } from '../snap';
import { viewport } from '../viewport.svelte';

const STEP = 1.5;
const FEWEST_BARS = 12;
/** Leaves a place after the song to add to it. */
const ROOM = 1.05;
/** In a narrower bar, the notes run together. */
const LEGIBLE_BAR_PX = 44;

function zoom(factor: number): void {
  viewport.zoom(
    factor,
    viewport.shows(playheadTick()) ? playheadTick() : (viewport.start + viewport.end) / 2,
  );
}

function showBars(most: number): void {
  const { meters } = engine.song;
  const bars = Math.min(
    most,
    Math.max(FEWEST_BARS, Math.ceil((barAt(meters, songEnd(engine.song)).index + 1) * ROOM)),
  );
  viewport.showFirst(barNumbered(meters, bars).start);
}

/** The view that a song opens with. */
export const showOpening = (): void =>
  showBars(Math.max(FEWEST_BARS, Math.floor(viewport.width / LEGIBLE_BAR_PX)));

export const zoomIn: UiCommand = {
  label: 'Zoom in',
  hint: 'Or hold Ctrl and turn the wheel',
  icon: ZoomIn,
  keys: ['+', '='],
  repeats: true,
  run: () => zoom(STEP),
};

export const zoomOut: UiCommand = {
  label: 'Zoom out',
  icon: ZoomOut,
  keys: ['-'],
  repeats: true,
  run: () => zoom(1 / STEP),
};

export const zoomToFit: UiCommand = {
  label: 'Show the whole song',
  icon: MoveHorizontal,
  keys: ['F'],
  run: () => showBars(Infinity),
};

export const follow = toggle(
  { label: 'Follow the playhead', icon: LocateFixed, keys: ['Shift+F'] },
  () => viewport.follows.value,
  (on) => (viewport.follows.value = on),
);

export const grids = inGroup(
  'snap',
  choices(
    GRIDS,
    () => grid.value,
    (value) => (grid.value = value),
  ),
);

/** Zooms out if the song has grown so far that less than `roomPx` is in view after it. */
export function keepEndInView(roomPx = 30): void {
  const [end, forSong] = [songEnd(engine.song), viewport.width - roomPx];
  if (forSong > 0 && viewport.xOf(end) > forSong) viewport.showFirst((end * viewport.width) / forSong);
}
