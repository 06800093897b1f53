import { createServer, type Server } from 'node:http';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { App } from '../http/types.ts';
import type { Job } from '../jobs/scheduler.ts';
import type { Service } from '../service.ts';
import { SECOND } from '../time.ts';
import { addStoreGauges } from './store-gauges.ts';

export interface Metrics {
  watchRequests(app: App): void;
  /** The same job, counted. */
  watchJob(job: Job): Job;
  /** Answers GET /metrics. Not yet listening. */
  server: Server;
}

/** Labels take values only from our own short lists, never from a request. */
export function createMetrics(service: Service): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  addStoreGauges(registry, service);
  const requests = new Histogram({
    name: 'cardframe_http_request_duration_seconds',
    help: 'Requests, by route pattern and status',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30],
    registers,
  });
  const errors = new Counter({
    name: 'cardframe_http_errors_total',
    help: 'Error replies, by code',
    labelNames: ['code'],
    registers,
  });
  const failures = new Counter({
    name: 'cardframe_job_failures_total',
    help: 'Runs of a periodic job that failed',
    labelNames: ['name'],
    registers,
  });
  const successes = new Gauge({
    name: 'cardframe_job_last_success_timestamp_seconds',
    help: 'When a periodic job last ended well',
    labelNames: ['name'],
    registers,
  });

  return {
    watchRequests(app) {
      app.addHook('onResponse', (request, reply, done) => {
        const route = request.routeOptions.url ?? 'unknown';
        requests.observe(
          { method: request.method, route, status: reply.statusCode },
          reply.elapsedTime / SECOND,
        );
        if (request.errorCode) errors.inc({ code: request.errorCode });
        done();
      });
    },
    watchJob(job) {
      const labels = { name: job.name };
      failures.inc(labels, 0);
      return {
        ...job,
        async run(...parameters) {
          try {
            await job.run(...parameters);
            successes.setToCurrentTime(labels);
          } catch (error) {
            failures.inc(labels);
            throw error;
          }
        },
      };
    },
    server: createServer((request, response) => {
      if (request.url?.split('?')[0] !== '/metrics')
        return void response.writeHead(404).end('Try /metrics.\n');
      registry.metrics().then(
        (text) => response.writeHead(200, { 'content-type': registry.contentType }).end(text),
        (error: unknown) => {
          service.log.error({ err: error }, 'the metrics could not be gathered');
          response.writeHead(500).end();
        },
      );
    }),
  };
}
