import { setTimeout as delay } from 'node:timers/promises';
import type { Service } from '../service.ts';
import { HEARTBEAT, type NodeRow, runningNodes } from './presence.ts';

/**
 * The running nodes that stand in the way of a change. A node counts only once it has spoken since this call:
 * an older word may be out of date, or that of a node that has died.
 */
export async function nodesInTheWay(
  service: Service,
  objects: (node: NodeRow) => boolean,
): Promise<string[]> {
  const before = new Map((await runningNodes(service)).map(({ id, seenAt }) => [id, seenAt]));
  for (;;) {
    const nodes = (await runningNodes(service)).filter(objects);
    if (nodes.length === 0 || nodes.some(({ id, seenAt }) => before.get(id) !== seenAt))
      return nodes.map(({ host }) => host);
    await delay(HEARTBEAT / 10);
  }
}
