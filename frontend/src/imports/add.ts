/** Putting a MIDI file or a Hydrogen pattern into the open song, in one undo step. */
import { edit, preview } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Gesture, RegionKind } from '../engine/protocol';
import { messages } from '../messages/messages.svelte';
import { barAt } from '../timeline/bars';
import { selectDropped } from '../timeline/gestures/drop-item';
import { place } from '../timeline/place';
import { selection } from '../timeline/selection.svelte';
import { snapping } from '../timeline/snap';
import { playheadTick } from '../transport/commands';
import { act, examine, release } from './actions';
import type { Spot } from './dialogs.svelte';

export async function commit(gesture: Gesture): Promise<void> {
  const before = engine.song;
  const dropped = await preview(gesture, snapping()).catch(messages.showError);
  if (dropped && (await edit(dropped.edit))) selectDropped(dropped.edit, before);
}

/** With no spot it goes where the library's patterns do: at the playhead, or into the selected section. */
export async function addFile(
  path: string,
  channels: number[],
  kind: RegionKind,
  spot?: Spot,
): Promise<void> {
  const file = await examine(path, channels, kind);
  const atPlayhead = { tick: barAt(engine.song.meters, playheadTick()).start, trackId: selection.track?.id };
  const { tick, trackId = null } = spot ?? atPlayhead;
  if (!file?.groove) messages.show('error', file?.problem ?? `${path} is not a groove.`);
  else if (file.isSong) await act({ type: 'addBars', trackId, tick });
  else if (spot) await commit({ type: 'dropPattern', libraryId: file.groove.id, trackId, tick });
  else await place({ kind: 'pattern', pattern: file.groove });
  await release();
}
