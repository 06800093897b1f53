import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { vi } from 'vitest';
import type { Driver, FramePath } from './driver.ts';
import { keyActions } from './keys.ts';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Plain WebDriver. It needs a display, and its MiniBrowser makes no requests of its own. */
export async function startWebKit(executable: string): Promise<Driver> {
  const port = await freePort();
  const server = spawn(executable, [`--port=${port}`], { stdio: 'ignore' });
  const ended = once(server, 'exit');
  process.once('exit', () => server.kill());

  async function request<Value>(method: string, path: string, body?: object): Promise<Value> {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebDriver ${path}: ${value.error} ${value.message}`);
    return value;
  }

  await vi.waitFor(() => request('GET', '/status'), 30_000);
  const { sessionId, capabilities } = await request<{
    sessionId: string;
    capabilities: { browserVersion: string };
  }>('POST', '/session', {
    capabilities: { alwaysMatch: { proxy: { proxyType: 'direct' } } },
  });
  const post = <Value>(command: string, body: object) =>
    request<Value>('POST', `/session/${sessionId}/${command}`, body);
  const execute = <Value>(expression: string) =>
    post<Value>('execute/sync', { script: `return (${expression})`, args: [] });

  const handles = () => request<string[]>('GET', `/session/${sessionId}/window/handles`);
  const [home] = await handles();

  async function enter(path: FramePath): Promise<void> {
    await post('frame', { id: null });
    for (const step of path) await post('frame', { id: await execute(step) });
  }

  async function sendKeys(chords: string[][]): Promise<void> {
    await enter([]);
    await post('actions', { actions: keyActions(chords) });
  }

  return {
    version: `WebKitGTK ${capabilities.browserVersion}`,
    open: (url) => post('url', { url }),
    async evaluate(path, expression) {
      await enter(path);
      return execute(expression);
    },
    async click(path, element) {
      await enter(path);
      // Its "element click" takes a closed shadow root for something in the way.
      const move = { type: 'pointerMove', origin: await execute(element), x: 0, y: 0 };
      const actions = [move, { type: 'pointerDown', button: 0 }, { type: 'pointerUp', button: 0 }];
      await post('actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
    },
    type: (text) => sendKeys([...text].map((key) => [key])),
    press: (...chord) => sendKeys([chord]),
    async switchTo(window) {
      await post('window', {
        handle: (await handles()).find((handle) => (handle === home) === (window === 'page')),
      });
    },
    async close() {
      await request('DELETE', `/session/${sessionId}`).finally(() => server.kill());
      await ended;
    },
  };
}
