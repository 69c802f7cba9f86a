import { actingOn, type UiCommand } from '../../commands/command';
import { edit, send } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import type { RegionId, Tick, TrackId } from '../../engine/protocol';
import { playheadTick } from '../../transport/commands';
import { ClipboardPaste, Copy } from '../../ui/icons';
import { selection } from '../selection.svelte';
import { viewport } from '../viewport.svelte';
import { selectedIds } from './edits';

/** How many regions the engine's clipboard holds. */
let copied = 1;

async function copyRegions(regionIds: RegionId[]): Promise<boolean> {
  copied = regionIds.length;
  return send({ type: 'copy', regionIds });
}

export const copy = actingOn(selectedIds, { label: 'Copy', icon: Copy, keys: ['Ctrl+C'] }, copyRegions);

export const cut = actingOn(selectedIds, { label: 'Cut', keys: ['Ctrl+X'] }, async (regionIds) => {
  const trackId = topTrack();
  if ((await copyRegions(regionIds)) && (await edit({ type: 'removeRegions', regionIds })))
    selection.setTrack(trackId);
});

/** The highest track of the selection, so that regions of several tracks come back to their own. */
function topTrack(): TrackId | undefined {
  const isUsed = ({ id }: { id: TrackId }) => selection.regions.some(({ trackId }) => trackId === id);
  return (engine.song.tracks.find(isUsed) ?? selection.track)?.id;
}

async function pasteAt(trackId: TrackId, tick: Tick): Promise<void> {
  const before = engine.song;
  if (!(await send({ type: 'paste', trackId, tick }))) return;
  selection.setAddedSince(before, copied);
  viewport.reveal(tick);
}

export const paste = actingOn(
  () => (engine.project.canPaste && !selection.audioTrack ? topTrack() : undefined),
  { label: 'Paste', hint: 'Into the bar at the playhead', icon: ClipboardPaste, keys: ['Ctrl+V'] },
  (trackId) => pasteAt(trackId, playheadTick()),
);

export const pasteHere = (trackId: TrackId, tick: Tick): UiCommand => ({
  label: 'Paste here',
  icon: ClipboardPaste,
  enabled: engine.project.canPaste,
  run: () => pasteAt(trackId, tick),
});
