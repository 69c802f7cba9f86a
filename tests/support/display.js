/** A private X server with a window manager for each worker, for the whole run. */
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { ARTIFACTS, BACKBEAT, DRAG_SOURCE, JACK_LISTEN } from './paths.js';
import { run, Running, until } from './processes.js';

/** Tests spend much of their time waiting for sound and dialogs, so two files run side by side. */
export const WORKERS = 2;

async function startDesktop() {
  const server = new Running('Xvfb', '-displayfd 1 -screen 0 1600x1000x24 -nolisten tcp -noreset'.split(' '));
  const display = `:${await until('Xvfb', () => /^(\d+)\n/m.exec(server.said)?.[1])}`;
  const env = { ...process.env, DISPLAY: display, XDG_CONFIG_HOME: ARTIFACTS, XDG_CACHE_HOME: ARTIFACTS };
  const manager = new Running('openbox', ['--sm-disable'], env);
  await until('the window manager', () => run('xdotool', ['get_num_desktops'], env));
  return { display, programs: [manager, server] };
}

export default async function start() {
  for (const program of [BACKBEAT, JACK_LISTEN]) {
    if (!existsSync(program)) throw new Error(`${program} has not been built. scripts/test builds it.`);
  }
  rmSync(ARTIFACTS, { recursive: true, force: true });
  mkdirSync(ARTIFACTS);
  const gtk = (await run('pkg-config', ['--cflags', '--libs', 'gtk+-3.0'])).trim().split(/\s+/);
  await run('cc', [`${import.meta.dirname}/drag-source.c`, '-o', DRAG_SOURCE, ...gtk]);

  const desktops = await Promise.all(Array.from({ length: WORKERS }, startDesktop));
  process.env.DISPLAYS = desktops.map(({ display }) => display).join();
  return async () => {
    for (const program of desktops.flatMap(({ programs }) => programs)) await program.stop();
  };
}
