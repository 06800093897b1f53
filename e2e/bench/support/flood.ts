import { connect } from 'node:net';

export const CARD_REQUEST = JSON.stringify({
  type: 'card',
  card: { number: '4242424242424242', expMonth: 12, expYear: new Date().getFullYear() + 3, cvv: '123' },
});

/**
 * Posts a card over `connections` sockets for `duration` milliseconds, and gives the 201s a second.
 * On bare sockets, since an HTTP client would take as much of the machine as the server.
 */
export async function flood(
  origin: string,
  key: string,
  connections: number,
  duration: number,
): Promise<number> {
  const { host, port } = new URL(origin);
  const request = Buffer.from(
    `POST /v1/tokens HTTP/1.1\r\nhost: ${host}\r\nauthorization: Bearer ${key}\r\n` +
      `content-type: application/json\r\ncontent-length: ${CARD_REQUEST.length}\r\n\r\n${CARD_REQUEST}`,
  );
  const start = performance.now();
  let done = 0;

  const keepPosting = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const socket = connect(Number(port), '127.0.0.1').setNoDelay().setEncoding('latin1');
      let reply = '';
      socket.on('error', reject).write(request);
      socket.on('data', (chunk: string) => {
        reply += chunk;
        const headEnd = reply.indexOf('\r\n\r\n');
        if (headEnd < 0 || reply.length < headEnd + 4 + Number(/content-length: (\d+)/i.exec(reply)![1]))
          return;
        if (!reply.startsWith('HTTP/1.1 201')) return void socket.destroy(new Error(reply));
        reply = '';
        done++;
        if (performance.now() - start < duration) socket.write(request);
        else socket.end(resolve);
      });
    });

  await Promise.all(Array.from({ length: connections }, keepPosting));
  return (done * 1000) / (performance.now() - start);
}
