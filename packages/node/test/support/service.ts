import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { startService, testCards } from '@cardframe/testing';
import { afterAll, onTestFinished } from 'vitest';
import { Cardframe } from '../../src/index.ts';

/** The built service and a client for it, for one test file. */
export async function serviceForFile() {
  const service = await startService();
  afterAll(service.stop);

  async function tokenize(number: string = testCards.approved, key = service.publishableKey) {
    const card = { number, expMonth: 12, expYear: new Date().getFullYear() + 3, cvv: '123' };
    const reply = await fetch(`${service.origin}/v1/tokens`, {
      method: 'POST',
      headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json' },
      body: JSON.stringify({ type: 'card', card }),
    });
    if (!reply.ok) throw new Error(await reply.text());
    return reply.json();
  }

  return { service, tokenize, client: Cardframe({ key: service.secretKey, origin: service.origin }) };
}

/** A loopback server for one test. Gives its origin. */
export async function serve(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as { port: number }).port}`;
}
