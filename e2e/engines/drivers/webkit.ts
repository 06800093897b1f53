import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { vi } from 'vitest';
import type { Driver, FramePath, Key } from './driver.ts';

/** WebDriver's code points for keys that type nothing. */
const KEYS: Record<Key, string> = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE007',
  Shift: '\uE008',
  Control: '\uE009',
  Escape: '\uE00C',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowRight: '\uE014',
  Delete: '\uE017',
};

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

  async function enter(path: FramePath): Promise<void> {
    await post('frame', { id: null });
    for (const step of path) await post('frame', { id: await execute(step) });
  }

  async function sendKeys(chords: string[][]): Promise<void> {
    const actions = chords.flatMap((chord) => [
      ...chord.map((value) => ({ type: 'keyDown', value })),
      ...chord.toReversed().map((value) => ({ type: 'keyUp', value })),
    ]);
    await enter([]);
    await post('actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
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
      const [id] = Object.values(await execute<object>(element));
      await post(`element/${id}/click`, {});
    },
    type: (text) => sendKeys([...text].map((key) => [key])),
    press: (...chord) => sendKeys([chord.map((key) => KEYS[key as Key] ?? key)]),
    async close() {
      await request('DELETE', `/session/${sessionId}`).finally(() => server.kill());
      await ended;
    },
  };
}
