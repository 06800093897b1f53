import formBody from '@fastify/formbody';
import Fastify, { type FastifyError } from 'fastify';
import * as z from 'zod';
import { acsRoutes } from './acs-routes.ts';
import type { Bank } from './bank.ts';
import { type Entry, openLedger } from './ledger.ts';
import { messagePage, sendPage } from './pages.ts';
import { processorRoutes } from './processor-routes.ts';

export interface TestBankOptions {
  /** 0, the default, picks a free one. */
  port?: number;
  host?: string;
  /** Origins of the services that it answers to. On loopback it also answers to those on loopback. */
  services?: string[];
  /** Keeps payments over a restart. */
  ledgerFile?: string;
  now?(): number;
}

export interface TestBank {
  origin: string;
  /** The bank's own record of a payment. */
  entry(paymentId: string): Entry | undefined;
  close(): Promise<void>;
}

const LOOPBACK = ['127.0.0.1', 'localhost', '[::1]'];

/** A simulated processor and card issuer, with the pages of 3-D Secure. */
export async function startTestBank(options: TestBankOptions = {}): Promise<TestBank> {
  const { port = 0, host = '127.0.0.1', services = [], ledgerFile, now = Date.now } = options;
  const bank: Bank = {
    ledger: openLedger(ledgerFile),
    now,
    trusts(url) {
      const { origin, hostname } = new URL(url);
      return services.includes(origin) || (LOOPBACK.includes(host) && LOOPBACK.includes(hostname));
    },
  };

  const app = Fastify({ bodyLimit: 32 * 1024, forceCloseConnections: true });
  await app.register(formBody);
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const invalid = error instanceof z.ZodError;
    const message = invalid
      ? `The request's ${error.issues[0]?.path.join('.') || 'body'} is not valid.`
      : error.message;
    void reply.status(invalid ? 400 : (error.statusCode ?? 500));
    return request.url.startsWith('/api/') ? reply.send({ message }) : sendPage(reply, messagePage(message));
  });
  app.get('/', (_, reply) => sendPage(reply, messagePage("This is where Cardframe's test keys pay.")));
  processorRoutes(app, bank);
  acsRoutes(app, bank);

  return { origin: await app.listen({ host, port }), entry: bank.ledger.get, close: () => app.close() };
}
