/** Every command, by its place in the menu bar. The keys and the search are read from this too. */
import * as app from '../app/commands';
import { audioMenu } from '../audio/commands';
import { automationMenu } from '../automation/commands';
import { composing, shaping } from '../compose/commands';
import { feelMenu } from '../feel/commands';
import * as finding from '../finding/commands';
import * as imports from '../imports/commands';
import { kitMenu } from '../kit/menu';
import * as library from '../library/commands';
import { liveMenu } from '../live/commands';
import { mixerMenu } from '../mixer/commands';
import { patternMenu } from '../pattern/commands/menu';
import { showEditor } from '../pattern/commands/panel';
import * as project from '../project/commands';
import * as saving from '../saving/commands';
import * as settings from '../settings/commands';
import * as bars from '../timeline/commands/bars.svelte';
import * as clipboard from '../timeline/commands/clipboard';
import * as edits from '../timeline/commands/edits';
import * as keyboard from '../timeline/commands/keyboard';
import * as patterns from '../timeline/commands/patterns';
import * as sections from '../timeline/commands/sections';
import * as tracks from '../timeline/commands/tracks';
import * as view from '../timeline/commands/view';
import * as transport from '../transport/commands';
import { isCommand, SEPARATOR, type MenuEntry, type UiCommand } from './command';

function group(heading: string, commands: readonly UiCommand[]): MenuEntry[] {
  return commands.length > 0 ? [{ heading }, ...commands] : [];
}

export const MENUS: Readonly<Record<string, () => MenuEntry[]>> = {
  File: () => [
    ...[project.newSong, project.open, project.openDemo, saving.showRecovery],
    ...group('', [project.save, project.saveAs, saving.showVersions, project.rename]),
    ...group('', imports.importing),
    ...group('', [project.exportAudio, ...imports.exporting, project.cancelExport]),
    ...group('Recent', project.recentFiles()),
    ...group('', [app.openSettings, app.changeKeys, project.quit]),
  ],
  Edit: () => [
    ...[project.undo, project.redo, project.showHistory],
    ...group('', [clipboard.cut, clipboard.copy, clipboard.paste, edits.remove]),
    ...group('', [library.addAtPlayhead, edits.change, edits.ramp, bars.oneBarOnly]),
    ...group('Select', keyboard.selecting),
  ],
  Region: () => [
    ...[edits.duplicate, edits.split, edits.mute, edits.loopRegion, edits.keepToBars],
    ...group('', [patterns.makeUnique, patterns.selectLinked, patterns.replace]),
    ...finding.forRegion(),
    ...shaping(),
    ...group('When stretched', edits.stretchModes),
    ...group('Move', keyboard.moving),
  ],
  Section: () => [
    ...composing(),
    ...sections.appending,
    ...group('', sections.selecting),
    SEPARATOR,
    ...sections.forSelected,
  ],
  Bars: () => [
    { heading: 'At the playhead' },
    ...bars.atPlayhead.counting,
    SEPARATOR,
    ...bars.atPlayhead.meters,
  ],
  Track: () => [tracks.add, SEPARATOR, ...tracks.forCurrentTrack, ...automationMenu],
  Audio: () => [...audioMenu(), ...finding.forClip()],
  Pattern: patternMenu,
  Feel: feelMenu,
  Library: library.libraryMenu,
  Transport: () => [
    ...[transport.playOrStop, transport.play, transport.stop],
    ...group('', [transport.toStart, transport.barBack, transport.barForward, transport.goTo]),
    ...group('', [transport.loop, transport.metronome, transport.countIn, transport.tapTempo]),
    ...group('Sync', [...transport.modes, transport.capture, transport.takeTimebase]),
  ],
  Live: liveMenu,
  Kit: () => [...kitMenu(), ...group('Outputs', settings.routings)],
  Mixer: mixerMenu,
  View: () => [
    ...[view.zoomIn, view.zoomOut, view.zoomToFit, view.follow],
    ...group('', [app.showLibrary, app.showKit, showEditor, app.dismissMessages]),
    ...group('', [app.searchCommands, app.openMenuBar, app.nextPanel, app.previousPanel]),
    ...group('Snap', view.grids),
    ...group('Theme', settings.themes),
  ],
};

export interface Listed {
  command: UiCommand;
  menu: string;
  heading: string;
  /** Such as `View › Theme`. */
  place: string;
}

export function allCommands(): Listed[] {
  return Object.entries(MENUS).flatMap(([menu, entries]) => {
    let heading = '';
    return entries().flatMap((entry) => {
      if (isCommand(entry))
        return [{ command: entry, menu, heading, place: heading ? `${menu} › ${heading}` : menu }];
      heading = entry.heading;
      return [];
    });
  });
}
