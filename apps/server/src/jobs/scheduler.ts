import { setTimeout as delay } from 'node:timers/promises';
import type { Service } from '../service.ts';

/** Periodic work. Every node runs every job, so a job must be safe beside itself. */
export interface Job {
  name: string;
  /** The pause between the end of one run and the start of the next. */
  everyMs: number;
  /** A run that can go on for long takes on no more work once `stop` is aborted. */
  run(service: Service, stop?: AbortSignal): Promise<unknown>;
}

/** Runs each job now and then periodically. The result stops them, and waits for the runs under way. */
export function startJobs(service: Service, jobs: Job[]): () => Promise<void> {
  const loops = jobs.map((job) => {
    const stop = new AbortController();
    return { stop, ended: repeat(service, job, stop.signal) };
  });
  return async () => {
    for (const { stop } of loops) stop.abort();
    await Promise.all(loops.map(({ ended }) => ended));
  };
}

async function repeat(service: Service, job: Job, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    try {
      await job.run(service, signal);
    } catch (error) {
      service.log.error({ err: error, job: job.name }, 'job failed');
    }
    await delay(job.everyMs, undefined, { signal }).catch(() => {});
  }
}
