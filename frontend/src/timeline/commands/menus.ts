/** What a right click offers. */
import { isEnabled, SEPARATOR, type MenuEntry, type UiCommand } from '../../commands/command';
import { endInCrash, shape } from '../../compose/commands';
import type { Tick, TrackId } from '../../engine/protocol';
import { editFeel, speeds } from '../../feel/commands';
import { forRegion } from '../../finding/commands';
import { editPattern } from '../../pattern/commands/panel';
import { menus } from '../../ui/menu.svelte';
import { viewport } from '../viewport.svelte';
import { barMenu } from './bars.svelte';
import * as clipboard from './clipboard';
import * as edits from './edits';
import { selectAll } from './keyboard';
import * as patterns from './patterns';
import * as tracks from './tracks';

/** Opens the menu for the place in the song that was clicked. */
export function contextMenu(event: MouseEvent, label: string, entriesAt: (tick: Tick) => MenuEntry[]): void {
  if (event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  event.stopPropagation();
  const { clientX: x, clientY: y } = event;
  menus.show({ label, entries: entriesAt(Math.max(0, viewport.tickAt(x))), x, y });
}

export const regionMenu = (trackId: TrackId, tick: Tick): MenuEntry[] => [
  ...[clipboard.cut, clipboard.copy, clipboard.pasteHere(trackId, tick), edits.duplicate, SEPARATOR],
  ...[edits.splitHere(tick), edits.mute, edits.loopRegion, edits.keepToBars, SEPARATOR],
  ...[editPattern, editFeel, shape, ...[endInCrash].filter(isEnabled)],
  ...[patterns.makeUnique, patterns.selectLinked, patterns.replace, ...forRegion()],
  ...[SEPARATOR, ...speeds],
  ...[SEPARATOR, edits.remove],
];

export function laneMenu(trackId: TrackId, tick: Tick): MenuEntry[] {
  const here = (label: string, kind: 'groove' | 'fill'): UiCommand => ({
    label,
    run: () => patterns.addEmpty(trackId, kind, tick),
  });
  return [
    ...[here('New groove here', 'groove'), here('New fill here', 'fill'), clipboard.pasteHere(trackId, tick)],
    ...[SEPARATOR, selectAll, tracks.add, ...barMenu(tick)],
  ];
}
