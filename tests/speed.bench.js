/** The window on a song of 2,000 bars, 16 tracks and 10,000 regions. It prints figures, and judges none. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { BACKBEAT } from './support/paths.js';
import { until } from './support/processes.js';
import { test } from './support/test.js';

const [BAR, BARS, TRACKS] = [3840, 2000, 16];
const [FRAMES, IDLE_SECONDS] = [120, 10];
/** The kernel's unit of processor time. */
const JIFFIES_A_SECOND = 100;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Each track has 500 grooves of four bars, and 125 fills. */
function writeBigSong(folder, env) {
  const cli = (args, input) => execFileSync(`${BACKBEAT}-cli`, args, { env, input, stdio: 'pipe' });
  cli(['new', folder, '--demo']);
  const song = JSON.parse(readFileSync(`${folder}/project.json`, 'utf8'));
  const demo = song.tracks.flatMap(({ regions }) => regions);
  const [grooves, fills] = ['groove', 'fill'].map((type) => demo.filter((it) => it.type === type));
  const region = (id, like, bar, bars) => {
    const { type, patternId } = like;
    return { id, type, patternId, startTick: bar * BAR, lengthTicks: bars * BAR };
  };
  song.tracks = times(TRACKS, (track) => ({
    id: `t${track}`,
    name: `Track ${track + 1}`,
    regions: [
      ...times(BARS / 4, (nth) =>
        region(`g${track}-${nth}`, grooves[(track + nth) % grooves.length], nth * 4, 4),
      ),
      ...times(BARS / 16, (nth) => region(`f${track}-${nth}`, fills[nth % fills.length], nth * 16 + 15, 1)),
    ],
  }));
  song.sections = times(BARS / 8, (nth) => ({
    id: `s${nth}`,
    name: ['Verse', 'Chorus', 'Bridge'][nth % 3],
    startTick: nth * 8 * BAR,
    lengthTicks: 8 * BAR,
  }));
  writeFileSync(`${folder}/project.json`, JSON.stringify(song));
}

const childrenOf = (id) =>
  execFileSync('sh', ['-c', 'cat /proc/$0/task/*/children', String(id)])
    .toString()
    .split(' ')
    .filter(Boolean);

const familyOf = (id) => [id, ...childrenOf(id).flatMap(familyOf)];

/** The fields of `/proc/ID/stat`, from the third. */
const statOf = (id) => readFileSync(`/proc/${id}/stat`, 'utf8').split(') ').at(-1).split(' ').map(Number);

const cpuSeconds = (ids) => ids.map(statOf).reduce((sum, it) => sum + it[11] + it[12], 0) / JIFFIES_A_SECOND;

const ageOf = (id) => parseFloat(readFileSync('/proc/uptime', 'utf8')) - statOf(id)[19] / JIFFIES_A_SECOND;

/**
 * Runs in the page: one event a frame. Script time is that of each event and of each answer from the engine, until
 * the promises that they set off, Svelte's update among them, have run.
 */
function exercise(kind, frames, { x, y }) {
  const body = document.querySelector('.timeline .body');
  const wheel = (more) =>
    body.dispatchEvent(new WheelEvent('wheel', { bubbles: true, clientX: x, clientY: y, ...more }));
  const acts = {
    scroll: (way) => wheel({ deltaX: 12 * way }),
    zoom: (way) => wheel({ deltaY: -8 * way, ctrlKey: true }),
    drag: (way) =>
      window.dispatchEvent(new PointerEvent('pointermove', { clientX: (x += 6 * way), clientY: y })),
  };
  let script = 0;
  async function timeFromNow() {
    const began = performance.now();
    for (let turn = 0; turn < 40; turn += 1) await null;
    script += performance.now() - began;
  }
  const { json } = Response.prototype;
  Response.prototype.json = async function () {
    const text = await this.text();
    void timeFromNow();
    return JSON.parse(text);
  };
  window.figures = undefined;
  const began = performance.now();
  const step = (frame) => () => {
    if (frame === frames) {
      Response.prototype.json = json;
      window.figures = { perSecond: (1000 * frames) / (performance.now() - began), script: script / frames };
      return;
    }
    void timeFromNow();
    acts[kind](frame % 60 < 30 ? 1 : -1);
    requestAnimationFrame(step(frame + 1));
  };
  requestAnimationFrame(step(0));
}

async function measure(app, kind, ids) {
  const { left, top } = await app.find('[data-track] .lane');
  const [from, to] = [20, 40].map((x) => ({ x: left + x, y: top + 10 }));
  if (kind === 'drag') await app.hold(from, to);
  const cpu = cpuSeconds(ids);
  await app.evaluate(exercise, kind, FRAMES, to);
  let figures;
  while (!figures) figures = await sleep(500).then(() => app.evaluate(() => window.figures));
  const cpuMs = (1000 * (cpuSeconds(ids) - cpu)) / FRAMES;
  if (kind === 'drag') await app.press('Escape').then(() => app.release());
  const [perSecond, script] = [figures.perSecond.toFixed(0), figures.script.toFixed(1)];
  return `${kind}: ${perSecond} frames a second; ${script} ms of script and ${cpuMs.toFixed(0)} ms of CPU a frame`;
}

test('the window on a big song', { timeout: 900_000 }, async ({ rig }) => {
  const song = `${rig.home}/big`;
  writeBigSong(song, rig.env);
  await rig.startJack();
  await (await rig.open(song)).stop();

  const app = await rig.open(song);
  const [program] = childrenOf(app.server.child.pid);
  const shown = ageOf(program);
  await until('JACK', async () => (await app.text('Output')).startsWith('JACK'));
  await until('the song’s drums', async () => (await app.all('.drum.used[aria-busy="true"]')).length === 0);
  const lines = [
    `Warm start: shown in ${shown.toFixed(2)} s, ready to play in ${ageOf(program).toFixed(2)} s`,
  ];
  await app.kitLoaded();

  const ids = familyOf(program);
  await sleep(2000);
  const cpu = cpuSeconds(ids);
  await sleep(IDLE_SECONDS * 1000);
  lines.push(`Stopped: ${((100 * (cpuSeconds(ids) - cpu)) / IDLE_SECONDS).toFixed(1)}% of a core`);

  for (const view of ['Opening zoom', 'Zoomed right out']) {
    for (const kind of ['scroll', 'zoom', 'drag']) lines.push(`${view}, ${await measure(app, kind, ids)}`);
    await app.click('Show the whole song');
  }
  process.stdout.write(`${lines.join('\n')}\n`);
});
