import { CARD_REQUEST } from './flood.ts';
import type { Keys } from './servers.ts';

type Service = Keys & { origin: string };

async function post(
  origin: string,
  path: string,
  key: string,
  body: string,
): Promise<{ id: string; status?: string }> {
  const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/json' };
  const reply = await fetch(origin + path, { method: 'POST', headers, body });
  if (reply.status !== 201) throw new Error(`${path}: ${await reply.text()}`);
  return reply.json();
}

export async function pay({ origin, secretKey }: Service, source: object): Promise<void> {
  const body = JSON.stringify({ amount: 1200, currency: 'EUR', ...source });
  const { status } = await post(origin, '/v1/payments', secretKey, body);
  if (status !== 'succeeded') throw new Error(`A payment is ${status}.`);
}

export async function tokenizeAndPay(service: Service): Promise<void> {
  const { id } = await post(service.origin, '/v1/tokens', service.publishableKey, CARD_REQUEST);
  await pay(service, { token: id });
}
