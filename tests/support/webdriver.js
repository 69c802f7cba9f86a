/** As much of the WebDriver protocol as the tests need. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { run, Running, until } from './processes.js';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function request(method, url, body) {
  const response = await fetch(url, {
    method,
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(60_000),
  });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
  return value;
}

function isAlive(id) {
  try {
    return !readFileSync(`/proc/${id}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}

export class Driver {
  /** The id of the process that the driver started. */
  #program;

  async start(binary, args, env) {
    const port = await freePort();
    const address = `http://127.0.0.1:${port}`;
    this.server = new Running('WebKitWebDriver', [`--port=${port}`], {
      ...env,
      TAURI_WEBVIEW_AUTOMATION: 'true',
    });
    await until('WebKitWebDriver', () => request('GET', `${address}/status`));
    const capabilities = { alwaysMatch: { 'webkitgtk:browserOptions': { binary, args } } };
    const { sessionId } = await request('POST', `${address}/session`, { capabilities });
    this.session = `${address}/session/${sessionId}`;
    this.#program = Number(await run('pgrep', ['-P', this.server.child.pid]));
  }

  /** Calls the function in the page. */
  evaluate(script, ...args) {
    return request('POST', `${this.session}/execute/sync`, {
      script: `return (${script})(...arguments)`,
      args,
    });
  }

  pointer(actions) {
    const mouse = { type: 'pointer', id: 'mouse', parameters: { pointerType: 'mouse' }, actions };
    return request('POST', `${this.session}/actions`, { actions: [mouse] });
  }

  keyboard(actions) {
    return request('POST', `${this.session}/actions`, { actions: [{ type: 'key', id: 'keys', actions }] });
  }

  /** Ending the session would only ask the window to close, which unsaved changes prevent. */
  async stop(signal = 'SIGTERM') {
    const program = this.#program;
    this.#program = undefined;
    if (program && isAlive(program)) {
      process.kill(program, signal);
      await until('the window to close', () => !isAlive(program)).catch(async (error) => {
        process.kill(program, 'SIGKILL');
        await this.server.stop();
        throw error;
      });
    }
    await this.server?.stop();
  }
}
