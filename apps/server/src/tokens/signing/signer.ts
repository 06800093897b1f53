import { Worker } from 'node:worker_threads';
import { distPath } from '../../dist.ts';
import { signAll, type Signing } from './sign-all.ts';

/** Fewer are signed sooner here than they are sent there. A quiet service never starts the thread. */
const WORTH_A_THREAD = 4;

let thread: ((signing: Signing) => Promise<string[]>) | undefined;

/** A signature is the dearest part of a token, so under load another core makes it. */
export async function signJwts(signing: Signing): Promise<string[]> {
  return signing.claims.length < WORTH_A_THREAD ? signAll(signing) : (thread ??= startThread())(signing);
}

function startThread(): NonNullable<typeof thread> {
  const worker = new Worker(distPath('server/signing-thread.js'), {
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 2 },
  });
  // It answers in order.
  const waiting: { resolve(jwts: string[]): void; reject(error: Error): void }[] = [];
  worker.on('message', (jwts: string[]) => {
    waiting.shift()!.resolve(jwts);
    if (waiting.length === 0) worker.unref();
  });
  worker.on('error', (error) => {
    thread = undefined;
    for (const { reject } of waiting.splice(0)) reject(error);
  });
  return (signing) =>
    new Promise((resolve, reject) => {
      worker.postMessage(signing);
      waiting.push({ resolve, reject });
      worker.ref();
    });
}
