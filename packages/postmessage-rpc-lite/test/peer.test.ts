import { afterEach, expect, test, vi } from 'vitest';
import { connect, offerPort } from '../src/index.ts';

const open = [];
afterEach(() => open.splice(0).forEach((peer) => peer.close()));

function pair(handlers, guard?) {
  const { port1, port2 } = new MessageChannel();
  const [near, far] = [connect(port1, {}), connect(port2, handlers, guard)];
  open.push(near, far);
  return { near, port: port1 };
}

test('answers reach their own calls, in whatever order they come', async () => {
  let release;
  const { near } = pair({ slow: () => new Promise((done) => (release = done)), double: (n) => n * 2 });
  const slow = near.call('slow');
  expect(await near.call('double', 4)).toBe(8);
  release('late');
  expect(await slow).toBe('late');
});

test('a call rejects with what the handler threw', async () => {
  const { near } = pair({ fail: () => Promise.reject(new Error('no')) });
  await expect(near.call('fail')).rejects.toThrow('no');
});

test('the handler sees only what the guard gives', async () => {
  const take = vi.fn();
  const { near } = pair({ take }, (_, data) => {
    if (typeof data !== 'string') throw new Error('not text');
    return data.trim();
  });
  await expect(near.call('take', 1)).rejects.toThrow('not text');
  await near.call('take', ' a ');
  expect(take.mock.calls).toEqual([['a']]);
});

test('malformed messages and inherited names run nothing', async () => {
  const note = vi.fn();
  const { near, port } = pair({ note, ping: () => 'pong' });
  for (const junk of [null, 'note', {}, [], ['0', 'note'], [0, ['note']], [0, 'constructor'], [-7, false, 1]])
    port.postMessage(junk);
  near.emit('note', 'real');
  expect(await near.call('ping')).toBe('pong');
  expect(note.mock.calls).toEqual([['real']]);
});

test('a port is never offered to every origin', () => {
  const target = { postMessage: vi.fn() };
  expect(() => offerPort(target, '*')).toThrow();
  expect(target.postMessage).not.toHaveBeenCalled();
});
