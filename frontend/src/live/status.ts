import { send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { LiveAction, LiveStatus, SceneView } from '../engine/protocol';
import { colourOf } from '../timeline/sections';

/** Until the engine's first word. */
const OFF: LiveStatus = {
  on: false,
  scenes: [],
  current: null,
  bar: 0,
  queued: null,
  endQueued: false,
  fill: 'none',
  ended: false,
  performedBars: 0,
  learning: null,
  settings: {
    throughFill: true,
    atSectionEnd: false,
    bindings: [],
    osc: { enabled: false, address: '127.0.0.1', port: 0 },
  },
  oscAddress: null,
};

export const live = (): LiveStatus => engine.live ?? OFF;

export const act = (action: LiveAction): Promise<boolean> => send({ type: 'live', action });

export const sceneAt = (index: number | null): SceneView | undefined =>
  index === null ? undefined : live().scenes[index];

export function sceneColour({ name, sectionId }: SceneView): string {
  return colourOf(engine.song.header.sections.find(({ id }) => id === sectionId) ?? { name });
}

/** The name of what comes next, if anything has been asked for. */
export const queuedName = (): string | undefined =>
  live().endQueued ? 'Last hit' : sceneAt(live().queued)?.name;
