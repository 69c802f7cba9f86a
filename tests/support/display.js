/** A private X server with a window manager, for the whole run. */
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { ARTIFACTS, BACKBEAT, DRAG_SOURCE, JACK_LISTEN } from './paths.js';
import { run, Running, until } from './processes.js';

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

  const { display, programs } = await startDesktop();
  process.env.DISPLAY = display;
  return async () => {
    for (const program of programs) await program.stop();
  };
}
