import type { App } from './http/types.ts';
import type { Job } from './jobs/scheduler.ts';
import type { Service } from './service.ts';

/** One subject's part in the running service. Each folder's `feature.ts` exports one, as `feature`. */
export interface Feature {
  /** Runs in a Fastify scope of its own, so hooks and body parsers stay local. */
  routes?(app: App, service: Service): void | Promise<void>;
  jobs?: Job[];
}

export const features: Feature[] = Object.values(
  import.meta.glob<Feature>('./*/feature.ts', { eager: true, import: 'feature' }),
);

export const jobs: Job[] = features.flatMap((feature) => feature.jobs ?? []);
