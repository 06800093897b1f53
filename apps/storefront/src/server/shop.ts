import { randomUUID } from 'node:crypto';
import { Cardframe, type CardframeClient } from '@cardframe/node';
import type { FastifyReply } from 'fastify';
import { Visitor } from './visitor.ts';

export interface ShopSettings {
  /** The Cardframe service. */
  origin: string;
  publishableKey: string;
  secretKey: string;
}

export interface Shop extends Omit<ShopSettings, 'secretKey'> {
  cardframe: CardframeClient;
  /** Finds the visitor by cookie, or welcomes a new one. */
  visitor(reply: FastifyReply): Visitor;
}

const VISITORS_KEPT = 5000;

export function openShop({ origin, publishableKey, secretKey }: ShopSettings): Shop {
  const cardframe = Cardframe({ key: secretKey, origin });
  const visitors = new Map<string, Visitor>();

  function visitor(reply: FastifyReply): Visitor {
    const { headers, socket } = reply.request;
    // All ports of localhost share their cookies.
    const name = `visitor-${socket.localPort}`;
    const sent = new RegExp(`(?:^|; *)${name}=([\\w-]+)`).exec(headers.cookie ?? '')?.[1];
    const id = sent && visitors.has(sent) ? sent : randomUUID();
    if (id !== sent) void reply.header('set-cookie', `${name}=${id}; Path=/; HttpOnly; SameSite=Lax`);
    const found = visitors.get(id) ?? new Visitor(cardframe);
    // Moved to the end, so that the first is the one unseen for longest.
    visitors.delete(id);
    visitors.set(id, found);
    if (visitors.size > VISITORS_KEPT) visitors.delete(visitors.keys().next().value!);
    return found;
  }

  return { origin, publishableKey, cardframe, visitor };
}
