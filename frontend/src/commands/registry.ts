/** Every command, by its place in the menu bar. The keys and the search are read from this too. */
import * as app from '../app/commands';
import { feelMenu } from '../feel/commands';
import * as kit from '../kit/commands';
import * as library from '../library/commands';
import { patternMenu } from '../pattern/commands/menu';
import { showEditor } from '../pattern/commands/panel';
import * as project from '../project/commands';
import * as settings from '../settings/commands';
import * as edits from '../timeline/commands/edits';
import * as keyboard from '../timeline/commands/keyboard';
import * as tracks from '../timeline/commands/tracks';
import * as view from '../timeline/commands/view';
import * as transport from '../transport/commands';
import { isCommand, SEPARATOR, type MenuEntry, type UiCommand } from './command';

function group(heading: string, commands: readonly UiCommand[]): MenuEntry[] {
  return commands.length > 0 ? [{ heading }, ...commands] : [];
}

export const MENUS: Readonly<Record<string, () => MenuEntry[]>> = {
  File: () => [
    ...[project.newSong, project.open, project.openDemo],
    ...group('', [project.save, project.saveAs, project.rename]),
    ...group('', [project.exportAudio, project.cancelExport]),
    ...group('Recent', project.recentFiles()),
    ...group('', [app.openSettings, project.quit]),
  ],
  Edit: () => [
    ...[project.undo, project.redo],
    ...group('', [library.addAtPlayhead, edits.change, edits.ramp, edits.remove]),
    ...group('Select', keyboard.selecting),
    ...group('Snap', view.grids),
  ],
  Region: () => [
    ...[edits.duplicate, edits.split, edits.mute, edits.loopRegion, edits.keepToBars],
    ...group('When stretched', edits.stretchModes),
    ...group('Move', keyboard.moving),
  ],
  Track: () => [tracks.add, SEPARATOR, ...tracks.forCurrentTrack],
  Pattern: patternMenu,
  Feel: feelMenu,
  Library: library.libraryMenu,
  Transport: () => [
    ...[transport.playOrStop, transport.play, transport.stop],
    ...group('', [transport.toStart, transport.barBack, transport.barForward, transport.goTo]),
    ...group('', [transport.loop, transport.metronome, transport.countIn, transport.tapTempo]),
    ...group('Sync', [...transport.modes, transport.capture, transport.takeTimebase]),
  ],
  Kit: () => [
    ...kit.kits(),
    ...group('Chosen drum', kit.forChosenDrum),
    ...group('Outputs', settings.routings),
  ],
  View: () => [
    ...[view.zoomIn, view.zoomOut, view.zoomToFit, view.follow],
    ...group('', [app.showLibrary, app.showKit, showEditor, app.searchCommands, app.openMenuBar]),
    ...group('Theme', settings.themes),
  ],
};

export function allCommands(): { command: UiCommand; place: string }[] {
  return Object.entries(MENUS).flatMap(([title, entries]) => {
    let place = title;
    return entries().flatMap((entry) => {
      if (isCommand(entry)) return [{ command: entry, place }];
      place = entry.heading ? `${title} › ${entry.heading}` : title;
      return [];
    });
  });
}
