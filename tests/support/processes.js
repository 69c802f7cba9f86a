import { execFile, spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 30_000);

/** Polls until `look` gives something, and returns that. What it throws counts as not yet. */
export async function until(what, look) {
  const deadline = Date.now() + PATIENCE_MS;
  let cause;
  while (Date.now() < deadline) {
    try {
      const found = await look();
      if (found) return found;
    } catch (error) {
      cause = error;
    }
    await sleep(40);
  }
  throw new Error(`Gave up waiting for ${what}`, { cause });
}

/** Runs a program to its end, and gives what it printed. */
export async function run(program, args, env = process.env) {
  return (await promisify(execFile)(program, args.map(String), { env, timeout: 90_000 })).stdout;
}

/** A program in the background. */
export class Running {
  said = '';

  constructor(program, args, env = process.env) {
    this.child = spawn(program, args.map(String), { env, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [this.child.stdout, this.child.stderr])
      stream.on('data', (text) => (this.said += text));
    this.ended = new Promise((resolve, reject) => {
      this.child.on('exit', (code, signal) => resolve(code ?? signal)).on('error', reject);
    });
  }

  /** Gives its exit code, or the signal that killed it. */
  async stop(signal = 'SIGTERM') {
    this.child.kill(signal);
    const lastResort = setTimeout(() => this.child.kill('SIGKILL'), 15_000);
    return this.ended.finally(() => clearTimeout(lastResort));
  }
}
