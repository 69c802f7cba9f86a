import { resolve } from 'node:path';

const root = resolve(import.meta.dirname, '../..');
const built = resolve(
  root,
  process.env.CARGO_TARGET_DIR ?? 'target',
  process.env.BACKBEAT_PROFILE ?? 'debug',
);

export const BACKBEAT = `${built}/backbeat`;
export const JACK_LISTEN = `${built}/jack-listen`;
/** A failed test leaves its screenshot and log here. */
export const ARTIFACTS = `${root}/tests/artifacts`;
export const DRAG_SOURCE = `${ARTIFACTS}/drag-source`;
