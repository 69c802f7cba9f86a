import type { Tick, TrackId } from '../engine/protocol';

/** Where on the timeline a file was dropped. With no track it was below them all. */
export interface Spot {
  tick: Tick;
  trackId: TrackId | undefined;
}

type OpenDialog =
  { name: 'import'; path: string; spot?: Spot } | { name: 'ownNotes' | 'report' | 'folders' | 'exportMidi' };

class Dialogs {
  open = $state.raw<OpenDialog>();

  readonly close = (): void => {
    this.open = undefined;
  };
}

export const dialogs = new Dialogs();
