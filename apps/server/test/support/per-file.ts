import { afterAll } from 'vitest';
import type { ServiceConfig } from '../../src/config.ts';
import { startService } from './service.ts';

/** A service that lasts for one test file. Await it at the top of the file. */
export async function serviceForFile(overrides?: Partial<ServiceConfig>) {
  const started = await startService(overrides);
  afterAll(() => started.close());
  return started;
}
