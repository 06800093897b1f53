import { createServer, request as forward } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const LATENCY = 150;
/** 1.6 Mbit/s. */
const BYTES_PER_MS = 200;
const PACKET = 1460;

export interface SlowLink {
  origin: string;
  /** The paths asked for so far. */
  requests: string[];
  close(): void;
}

/** A proxy that adds 150 ms to each request, and sends all replies, headers included, down one shared line. */
export async function slowLink(upstream: string): Promise<SlowLink> {
  const requests: string[] = [];
  let freeAt = 0;

  async function transmit(bytes: number, readyAt: number): Promise<number> {
    // By the schedule, not by the clock, so that late timers do not add up.
    const doneAt = (freeAt = Math.max(freeAt, readyAt) + bytes / BYTES_PER_MS);
    if (doneAt > performance.now()) await sleep(doneAt - performance.now());
    return doneAt;
  }

  const server = createServer((request, response) => {
    const { url = '', method, headers } = request;
    requests.push(url.split('?')[0]!);
    const outgoing = forward(upstream + url, { method, headers }, async (reply) => {
      const body = Buffer.concat(await reply.toArray());
      const arrival = performance.now() + LATENCY;
      await sleep(LATENCY);
      let at = await transmit(reply.rawHeaders.join('..').length, arrival);
      response.writeHead(reply.statusCode!, reply.rawHeaders).flushHeaders();
      for (let start = 0; start < body.length; start += PACKET) {
        const packet = body.subarray(start, start + PACKET);
        at = await transmit(packet.length, at);
        response.write(packet);
      }
      response.end();
    });
    request.pipe(outgoing).on('error', () => response.destroy());
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
