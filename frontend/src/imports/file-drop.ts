/** Files dragged in from the desktop. What each is, and where it is let go, decide what happens to it. */
import { getCurrentWebview } from '@tauri-apps/api/webview';
import { addFiles, hoverAudio, spotAt } from '../audio/adding';
import { preview } from '../engine/client';
import { latestOnly } from '../engine/latest';
import type { Examined, FileKind } from '../engine/protocol';
import { dropOnKit, hoverOverKit } from '../kit/drop';
import { loadKit } from '../kits/commands';
import { addFolderAt } from '../library/folders';
import { hand } from '../library/hand.svelte';
import { layout } from '../app/layout.svelte';
import { messages } from '../messages/messages.svelte';
import { replaceSong } from '../project/files';
import { appearance } from '../theme/theme.svelte';
import { draft } from '../timeline/draft.svelte';
import { dropTarget, type DropTarget } from '../timeline/gestures/drop-target';
import { trackAt } from '../timeline/gestures/track-at';
import { snapping } from '../timeline/snap';
import { viewport } from '../timeline/viewport.svelte';
import type { Pointer } from '../ui/drag';
import { fileName } from '../ui/format';
import { examine, release } from './actions';
import { commit } from './add';
import { dialogs } from './dialogs.svelte';

/** What a drum or a layer may take. It refuses, by name, what turns out not to be audio. */
const FOR_A_DRUM: readonly FileKind[] = ['sample', 'folder', 'other'];

/** What is being dragged over the window. */
let carried: Promise<Examined | undefined> | undefined;
let carriedPath = '';

const isBlocked = (): boolean => document.querySelector('dialog[open]') !== null;

/** GTK gives the place in the desktop's logical pixels, which differ from the page's only by our own zoom. */
function pointerAt({ x, y }: { x: number; y: number }): Pointer {
  return { x: x / appearance.scale, y: y / appearance.scale, alt: false, shift: false, ctrl: false };
}

const isOnTimeline = (pointer: Pointer): boolean => !layout.settingsOpen && viewport.contains(pointer);

/** A groove lands as one from the library does. */
function targetOf({ groove, isSong }: Examined, pointer: Pointer): DropTarget | undefined {
  return groove && !isSong && isOnTimeline(pointer)
    ? dropTarget({ kind: 'pattern', pattern: groove }, pointer)
    : undefined;
}

const hovering = latestOnly(async (pointer: Pointer) => {
  const drag = carried;
  const file = await drag;
  if (!file || drag !== carried) return;
  if (FOR_A_DRUM.includes(file.kind)) hoverOverKit(pointer);
  if (file.kind === 'sample') {
    const shown = isOnTimeline(pointer) ? await hoverAudio(carriedPath, pointer) : undefined;
    return shown && drag === carried ? draft.show(shown) : draft.clear();
  }
  if (!file.groove) return;
  const target = targetOf(file, pointer);
  const [says, tip] = target ? [target.says, target.tip] : ['Import…', undefined];
  hand.holding = { item: { kind: 'pattern', pattern: file.groove }, pointer, says, tip };
  const shown = target && (await preview(await target.gesture(), snapping()).catch(() => undefined));
  if (shown && drag === carried) draft.show(shown);
  else draft.clear();
});

function endHover(): void {
  carried = undefined;
  hovering.clear();
  hoverOverKit(undefined);
  hand.holding = undefined;
  draft.clear();
}

async function dropGroove(path: string, file: Examined, pointer: Pointer): Promise<void> {
  const target = targetOf(file, pointer);
  if (target) {
    await commit(await target.gesture());
    for (const notice of file.notices) messages.show('info', notice);
  } else if (file.problem !== null) messages.show('error', file.problem);
  await release();
  if (target || file.problem !== null) return;
  const spot = isOnTimeline(pointer)
    ? { tick: viewport.tickAt(pointer.x), trackId: trackAt(pointer) }
    : undefined;
  dialogs.open = { name: 'import', path, spot };
}

async function dropped(paths: string[], pointer: Pointer): Promise<void> {
  const [path] = paths;
  const file = path === undefined ? undefined : await examine(path);
  if (path === undefined || !file || (FOR_A_DRUM.includes(file.kind) && dropOnKit(paths, pointer))) return;
  switch (file.kind) {
    case 'grooveFolder':
      return addFolderAt(...paths);
    case 'sample':
      if (isOnTimeline(pointer)) return addFiles(paths, spotAt(pointer));
      return messages.show(
        'info',
        'Drop audio on the timeline to play along with it, or on a drum in the kit panel to make it that drum’s sound.',
      );
    case 'other':
      return messages.show('warning', `${fileName(path)} is not a song, a groove, a kit or a sample.`);
  }
  if (paths.length > 1) messages.show('info', `Only the first file, ${fileName(path)}, is used.`);
  if (file.kind === 'midi' || file.kind === 'hydrogenPattern') await dropGroove(path, file, pointer);
  else if (file.kind === 'kit' || file.kind === 'folder') await loadKit(path);
  else await replaceSong({ type: 'open', path });
}

export function listenForFiles(): void {
  void getCurrentWebview().onDragDropEvent(({ payload }) => {
    if (isBlocked()) return endHover();
    if (payload.type === 'enter' && payload.paths[0] !== undefined)
      [carried, carriedPath] = [examine(payload.paths[0]), payload.paths[0]];
    if (payload.type === 'enter' || payload.type === 'over')
      return hovering.push(pointerAt(payload.position));
    if (carried) void release();
    endHover();
    if (payload.type === 'drop')
      dropped(payload.paths, pointerAt(payload.position)).catch(messages.showError);
  });
}
