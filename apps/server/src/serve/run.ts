import { once } from 'node:events';
import type { Server } from 'node:http';
import { Server as TlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import type { Logger } from 'pino';
import { recordOperatorAction } from '../audit/record.ts';
import { stopRequested } from '../cli/signals.ts';
import { jobs } from '../features.ts';
import { buildApp } from '../http/app.ts';
import type { App } from '../http/types.ts';
import { startJobs } from '../jobs/scheduler.ts';
import { createLogger } from '../logging/logger.ts';
import { createMetrics } from '../metrics/metrics.ts';
import { OperatorError } from '../operator-error.ts';
import { openService, type Service } from '../service.ts';
import { addDraining, type Drain } from './drain.ts';
import { type Address, readSettings, type ServeSettings } from './settings.ts';
import { readCertificate, type TlsFiles } from './tls.ts';
import { configurationWarnings } from './warnings.ts';

export async function runServe(options: { data?: string; check?: boolean }): Promise<void> {
  const settings = readSettings(process.env, options.data);
  const log = createLogger(settings.logLevel);
  for (const warning of configurationWarnings(settings, process.env)) log.warn(warning);
  if (options.check) return log.info('the configuration is valid');

  // Node's own report would print the error's properties unredacted.
  process.on('uncaughtException', (error) => {
    log.fatal({ err: error }, 'crashed');
    process.exit(1);
  });
  const service = await openService(settings.config, log);
  try {
    await serve(service, settings);
  } finally {
    await service.store.close();
  }
  log.info('stopped');
}

async function serve(service: Service, settings: ServeSettings): Promise<void> {
  const { log } = service;
  const metrics = createMetrics(service);
  const stopped = stopRequested();
  let drain!: Drain;
  const app = await buildApp(service, {
    https: settings.tls && readCertificate(settings.tls).options,
    extend(root) {
      drain = addDraining(root);
      if (settings.metrics) metrics.watchRequests(root);
      requireHttps(root);
    },
  });
  process.on('SIGHUP', () => renewCertificate(app, settings.tls, log));

  try {
    const metricsPort =
      settings.metrics && (await listen(metrics.server, settings.metrics, 'CARDFRAME_METRICS'));
    await app.ready();
    const port = await listen(app.server, settings.listen, 'CARDFRAME');
    await recordOperatorAction(service, 'service.start', { host: hostname() });
    const stopJobs = startJobs(service, jobs.map(metrics.watchJob));
    const { origin, database } = service.config;
    log.info(
      {
        origin,
        host: settings.listen.host,
        port,
        metricsPort,
        tls: Boolean(settings.tls),
        database: database.kind,
      },
      'listening',
    );

    await stopped;
    log.info('draining');
    setTimeout(() => {
      log.error('work was still under way when CARDFRAME_DRAIN_TIMEOUT ran out');
      process.exit(1);
    }, settings.drain.delay + settings.drain.timeout).unref();
    await drain(settings.drain.delay);
    await stopJobs();
    await recordOperatorAction(service, 'service.stop', { host: hostname() }).catch((error: unknown) =>
      log.error({ err: error }, 'the stop was not audited'),
    );
  } finally {
    metrics.server.close().closeAllConnections();
    app.server.close();
    await app.close();
  }
}

/** Gives the port, which the system may have picked. */
async function listen(server: Server, address: Address, prefix: string): Promise<number> {
  try {
    await once(server.listen(address), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new OperatorError(
      `Cannot listen on ${address.host} port ${address.port} (${code}). Check ${prefix}_HOST and ${prefix}_PORT.`,
    );
  }
  return (server.address() as AddressInfo).port;
}

function requireHttps(app: App): void {
  app.addHook('onSend', (_, reply, __, done) => {
    void reply.header('strict-transport-security', 'max-age=31536000');
    done();
  });
}

function renewCertificate({ server }: App, files: TlsFiles | undefined, log: Logger): void {
  if (!files || !(server instanceof TlsServer)) return;
  try {
    const { options, certificate } = readCertificate(files);
    server.setSecureContext(options);
    log.info({ validTo: certificate.validTo }, 'certificate renewed');
  } catch (error) {
    log.error({ err: error }, 'the old certificate stays');
  }
}
