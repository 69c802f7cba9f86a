import type { TrackId } from '../../engine/protocol';
import { dragWithPreview } from './previewed';
import { trackRows } from './track-at';

export function moveTrack(down: PointerEvent, trackId: TrackId): void {
  dragWithPreview(down, {
    scrolls: () => ({ tracks: true }),
    gestureAt({ y }) {
      const index = trackRows()
        .slice(0, -1)
        .filter((row) => row.bottom <= y).length;
      return { type: 'edit', edit: { type: 'moveTrack', trackId, index } };
    },
  });
}
