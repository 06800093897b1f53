import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TLSSocket } from 'node:tls';
import { startService } from '@cardframe/testing';
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../src/network/connect.ts';

test('HTTPS needs a trusted certificate for the name in the URL', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'cardframe-tls-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const command =
    'req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=localhost -addext subjectAltName=DNS:localhost';
  execFileSync('openssl', command.split(' '), { cwd: folder, stdio: 'ignore' });
  const [key, cert] = ['key', 'cert'].map((name) => readFileSync(join(folder, name)));
  const server = createServer({ key, cert }, (request, response) =>
    response.end(`for ${(request.socket as TLSSocket).servername}`),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.address() as AddressInfo;

  const untrusting = connect(
    new URL(`https://localhost:${port}`),
    { plainHttp: false, loopback: true },
    async () => ['127.0.0.1'],
  );
  await expect(untrusting).rejects.toThrow(/SELF_SIGNED/);

  const dev = await startService({ env: { NODE_EXTRA_CA_CERTS: join(folder, 'cert') } });
  onTestFinished(() => dev.stop());
  async function through(host: string) {
    await dev.cli('route', 'add', host, '--outbound', `https://${host}:${port}`);
    return (
      await fetch(`${dev.origin}/v1/proxy/${host}`, { headers: { authorization: `Bearer ${dev.secretKey}` } })
    ).text();
  }
  expect(await through('localhost')).toBe('for localhost');
  expect(await through('127.0.0.1')).toMatch(/upstream_unreachable.*ALTNAME/);
}, 180_000);
