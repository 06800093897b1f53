import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { TestService } from '../support/service.ts';

export type Fault = 'none' | 'lose_request' | 'lose_reply' | 'hold_reply';

/** Puts a relay between the service and the test bank. Each call takes the next of `faults`, and then `otherwise`. */
export async function faultyLine(node: TestService) {
  const server = createServer(async (request, response) => {
    const fault = line.faults.shift() ?? line.otherwise;
    const body = await text(request);
    line.calls.push({ url: request.url!, body });
    if (fault === 'lose_request') return void response.destroy();
    const headers = { 'content-type': 'application/json' };
    const reply = await fetch(node.bank.origin + request.url, { method: 'POST', headers, body });
    const answer = await reply.text();
    const send = () => void response.writeHead(reply.status, headers).end(answer);
    if (fault === 'none') send();
    else if (fault === 'hold_reply') line.held.push(send);
    else response.destroy();
  });
  const line = {
    faults: [] as Fault[],
    otherwise: 'none' as Fault,
    calls: [] as { url: string; body: string }[],
    /** Call one to let its reply through. */
    held: [] as (() => void)[],
    close: () => new Promise<void>((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
  await once(server.listen(0, '127.0.0.1'), 'listening');
  node.service.config.testBankUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return line;
}
