import { Webhook } from 'standardwebhooks';
import { reachOf } from '../network/address-guard.ts';
import { connect } from '../network/connect.ts';
import { exchange } from '../network/exchange.ts';
import { NetworkError } from '../network/network-error.ts';
import type { Service } from '../service.ts';
import { MINUTE, SECOND } from '../time.ts';
import { pauseAfter } from './backoff.ts';
import { signingSecrets } from './endpoints.ts';
import type { DeliveryRow, EndpointRow } from './tables.ts';

const TIMEOUT = 15 * SECOND;
/** Longer than any attempt. If its node dies, the delivery falls due again after this. */
const LEASE = MINUTE;

interface Outcome {
  delivered: boolean;
  result: string;
  retryAfter?: string;
}

/** Makes one attempt at a delivery that was seen to be due, unless another node gets there first. */
export async function attemptDelivery(
  service: Service,
  seen: { id: string; attempts: number },
): Promise<void> {
  const { db } = service.store;
  const row = db.updateTable('webhookDeliveries').where('id', '=', seen.id);
  const attempts = seen.attempts + 1;
  const delivery = await row
    .set({ attempts, nextAttemptAt: service.now() + LEASE })
    .where('attempts', '=', seen.attempts)
    .where('status', '=', 'pending')
    .returningAll()
    .executeTakeFirst();
  if (!delivery) return;

  const endpoint = await db
    .selectFrom('webhookEndpoints')
    .selectAll()
    .where('id', '=', delivery.endpointId)
    .executeTakeFirst();
  // It was removed while this event was being written.
  if (!endpoint) return void (await db.deleteFrom('webhookDeliveries').where('id', '=', seen.id).execute());

  const { delivered, result, retryAfter } = await post(service, endpoint, delivery);
  const now = service.now();
  const pause = delivered ? undefined : pauseAfter(attempts, retryAfter, now);
  const status = delivered ? 'delivered' : pause === undefined ? 'failed' : 'pending';
  await row
    .set({ status, lastResult: result, nextAttemptAt: pause === undefined ? null : now + pause })
    .where('attempts', '=', attempts)
    .execute();
  if (status === 'failed')
    service.log.warn({ endpoint: endpoint.id, delivery: seen.id, result }, 'webhook given up');
}

async function post(
  service: Service,
  endpoint: EndpointRow,
  { eventId, body }: DeliveryRow,
): Promise<Outcome> {
  const url = new URL(endpoint.url);
  const sentAt = new Date(service.now());
  const secrets = await signingSecrets(service, endpoint);
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Cardframe',
    'webhook-id': eventId,
    'webhook-timestamp': Math.floor(sentAt.getTime() / SECOND),
    'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(eventId, sentAt, body)).join(' '),
  };
  try {
    const reply = await exchange(
      await connect(url, reachOf(service.config, endpoint.mode)),
      { method: 'POST', host: url.host, path: url.pathname + url.search, headers, body: Buffer.from(body) },
      { timeoutMs: TIMEOUT },
    );
    return {
      delivered: reply.status >= 200 && reply.status < 300,
      result: `HTTP ${reply.status}`,
      retryAfter: reply.headers['retry-after'],
    };
  } catch (error) {
    if (error instanceof NetworkError) return { delivered: false, result: error.message };
    throw error;
  }
}
