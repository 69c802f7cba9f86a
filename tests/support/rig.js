/** Each test has a home folder, a JACK server and windows of its own. */
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { floats } from './audio.js';
import { focusMainWindow, screenshot } from './desktop.js';
import { ARTIFACTS, BACKBEAT, JACK_LISTEN } from './paths.js';
import { run, Running, until } from './processes.js';
import { Window } from './window.js';

/** A machine has room for eight server names, and a killed server keeps its slot. */
const SERVER = 'backbeat-window';

export class Rig {
  home = mkdtempSync(`${tmpdir()}/backbeat-`);
  env = {
    PATH: process.env.PATH,
    DISPLAY: process.env.DISPLAY,
    LANG: 'C.UTF-8',
    HOME: this.home,
    XDG_CONFIG_HOME: `${this.home}/config`,
    XDG_RUNTIME_DIR: this.home,
    JACK_DEFAULT_SERVER: SERVER,
    JACK_NO_START_SERVER: '1',
    JACK_NO_AUDIO_RESERVATION: '1',
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    GSETTINGS_BACKEND: 'memory',
    NO_AT_BRIDGE: '1',
  };
  #started = [];
  #windows = [];

  get window() {
    return this.#windows.at(-1);
  }

  constructor() {
    // No such card, so that a test is never heard on a developer's speakers.
    this.useSoundDevice('type hw card 31');
  }

  useSoundDevice(definition) {
    writeFileSync(`${this.home}/.asoundrc`, `pcm.!default { ${definition} }\n`);
  }

  run(program, ...args) {
    return run(program, args, this.env);
  }

  start(program, ...args) {
    const running = new Running(program, args, this.env);
    this.#started.push(running);
    return running;
  }

  /** The server waits for its clients, so a busy machine drops no cycle. */
  async startJack(rate = 48000) {
    const server = this.start('jackd', ...`-n ${SERVER} -r -S -t 5000 -d dummy -r ${rate} -p 512`.split(' '));
    await until('jackd', () => this.run('jack_lsp'));
    return server;
  }

  async ports() {
    return (await this.run('jack_lsp')).trim().split('\n');
  }

  async connectionsOf(port) {
    const listed = await this.run('jack_lsp', '-c', port);
    return [...listed.matchAll(/^ +(.+)$/gm)].map(([, peer]) => peer);
  }

  /** Another program rolls the transport over these frames, and records a port. */
  async listen(from, to, port = 'backbeat:out_l') {
    const file = `${this.home}/heard.f32`;
    await this.run(JACK_LISTEN, '--port', port, '--from', from, '--to', to, '--out', file);
    return floats(readFileSync(file));
  }

  async open(...args) {
    this.#windows.push(new Window());
    await this.window.start(BACKBEAT, args, this.env);
    await this.window.find('Transport');
    await focusMainWindow();
    return this.window;
  }

  /** `undefined` until it has been written. */
  json(path) {
    const file = `${this.home}/${path}`;
    return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
  }

  async keepEvidence(name) {
    const stem = `${ARTIFACTS}/${name.replace(/\W+/g, '-')}`;
    writeFileSync(
      `${stem}.log`,
      [...this.#windows.map((it) => it.server), ...this.#started].map((it) => it?.said).join('\n'),
    );
    await screenshot(`${stem}.png`).catch(() => undefined);
  }

  async stop() {
    const failures = [];
    // The server goes before the other clients, as it would wait for any that is killed without leaving.
    for (const started of [...this.#windows, ...this.#started])
      await started.stop().catch((it) => failures.push(it));
    // WebKit's network process can still be writing its storage.
    await until('the home folder to go', () => (rmSync(this.home, { recursive: true, force: true }), true));
    if (failures.length > 0) throw failures[0];
  }
}
