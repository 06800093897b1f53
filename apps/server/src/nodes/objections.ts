import { setTimeout as delay } from 'node:timers/promises';
import type { Service } from '../service.ts';
import { HEARTBEAT, type NodeRow, runningNodes } from './presence.ts';

/** The word that was there, one that was already on its way, and one that is surely new. */
const WORDS_TO_BE_SURE = 3;

/**
 * The running nodes that stand in the way of a change. It waits until that is certain: a node's last word may be
 * out of date, or that of one that has died.
 */
export async function nodesInTheWay(
  service: Service,
  objects: (node: NodeRow) => boolean,
): Promise<string[]> {
  const words = new Map<string, Set<number>>();
  for (;;) {
    const nodes = (await runningNodes(service)).filter(objects);
    for (const { id, seenAt } of nodes) words.set(id, (words.get(id) ?? new Set<number>()).add(seenAt));
    if (nodes.length === 0 || nodes.some(({ id }) => words.get(id)!.size >= WORDS_TO_BE_SURE))
      return nodes.map(({ host }) => host);
    await delay(HEARTBEAT / 10);
  }
}
