import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import type { Service } from '../service.ts';
import { SECOND } from '../time.ts';

export interface NodeRow {
  id: string;
  host: string;
  /** Apart by spaces: the master keys that the node could use just then. */
  masterKeyIds: string;
  seenAt: number;
}

declare module '../store/tables.ts' {
  interface Tables {
    nodes: NodeRow;
  }
}

export const HEARTBEAT = 3 * SECOND;
/** A node that has been silent for this long counts as gone. */
export const PRESENCE = 5 * HEARTBEAT;

const ids = new WeakMap<Service, string>();

function nodeId(service: Service): string {
  if (!ids.has(service)) ids.set(service, randomUUID());
  return ids.get(service)!;
}

function masterKeyIds({ config, log }: Service): string {
  try {
    return config
      .masterKeys()
      .map(({ id }) => id)
      .join(' ');
  } catch (error) {
    // The keys that are already unwrapped still work, so the node serves on.
    log.error({ err: error }, 'the master key cannot be read');
    return '';
  }
}

/** Tells the operator's tools that this node runs, so that they do not pull the vault from under it. */
export async function announce(service: Service): Promise<void> {
  const state = {
    host: `${hostname()} (pid ${process.pid})`,
    masterKeyIds: masterKeyIds(service),
    seenAt: service.now(),
  };
  await service.store.db
    .insertInto('nodes')
    .values({ id: nodeId(service), ...state })
    .onConflict((conflict) => conflict.column('id').doUpdateSet(state))
    .execute();
}

export async function withdraw(service: Service): Promise<void> {
  await service.store.db.deleteFrom('nodes').where('id', '=', nodeId(service)).execute();
}

export function runningNodes({ store, now }: Service): Promise<NodeRow[]> {
  return store.db
    .selectFrom('nodes')
    .selectAll()
    .where('seenAt', '>', now() - PRESENCE)
    .orderBy('host')
    .execute();
}
