/** The menus of audio tracks and clips. */
import { isEnabled, SEPARATOR, type MenuEntry } from '../commands/command';
import type { AudioTrackId, Tick } from '../engine/protocol';
import { forClip } from '../finding/commands';
import { barMenu } from '../timeline/commands/bars.svelte';
import { chooseAndAdd } from './adding';
import * as clips from './clip-commands';
import * as files from './file-commands';
import { AudioLines } from './icons';
import { addTrack, includeInExport, showStrip } from './track-commands';

/** Only those that there is a call for. */
const forFiles = () => [files.locate, files.search, files.reload, files.cancelLoading].filter(isEnabled);

export const audioMenu = (): MenuEntry[] => [
  ...[files.addAudio, addTrack, ...forFiles()],
  ...[{ heading: 'Audio track' }, includeInExport, showStrip],
  ...[{ heading: 'Clip' }, clips.cut, clips.copy, clips.paste, clips.duplicate, clips.split],
  ...[...clips.trimToPlayhead, ...clips.nudges, clips.mute, clips.loop, clips.rename, clips.remove],
];

export const clipMenu = (tick: Tick): MenuEntry[] => [
  ...forFiles(),
  ...forClip(),
  ...[SEPARATOR, clips.cut, clips.copy, clips.pasteHere(tick), clips.duplicate],
  ...[SEPARATOR, clips.splitHere(tick), ...clips.trimToPlayhead, clips.mute, clips.loop, clips.rename],
  ...[SEPARATOR, clips.remove],
];

export const audioLaneMenu = (trackId: AudioTrackId, tick: Tick): MenuEntry[] => [
  { label: 'Add audio file here…', icon: AudioLines, run: () => chooseAndAdd({ tick, trackId }) },
  clips.pasteHere(tick),
  ...barMenu(tick),
];
