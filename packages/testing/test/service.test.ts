import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { startService } from '../src/index.ts';

afterEach(() => vi.unstubAllEnvs());

test('starts a service that takes its keys, and leaves nothing after stop()', async () => {
  vi.stubEnv('CARDFRAME_DATABASE_URL', 'a setting of the developer that must not be used');
  const service = await startService();
  onTestFinished(service.stop);
  const reply = await fetch(`${service.origin}/v1/customers`, {
    headers: { authorization: `Bearer ${service.secretKey}` },
  });
  expect(reply.status).toBe(200);
  await expect(service.cli('nonsense')).rejects.toThrow(/unknown command 'nonsense'/);

  await service.stop();
  expect(existsSync(service.data)).toBe(false);
  await expect(fetch(service.origin)).rejects.toThrow('fetch failed');
});

test('keeps a named data folder, and reports the new run when started on it again', async () => {
  const data = mkdtempSync(join(tmpdir(), 'kept-'));
  onTestFinished(() => rmSync(data, { recursive: true }));
  const first = await startService({ data });
  await first.stop();
  const second = await startService({ data });
  onTestFinished(second.stop);
  expect(second.secretKey).toBe(first.secretKey);
  expect((await fetch(`${second.origin}/v1/openapi.json`)).status).toBe(200);
});

test('says why a service did not start', async () => {
  await expect(startService({ port: 99_999 })).rejects.toThrow(/ended before it listened[^]*0 to 65533/);
  await expect(startService({ timeout: 1 })).rejects.toThrow('did not start within 1 ms');
});
