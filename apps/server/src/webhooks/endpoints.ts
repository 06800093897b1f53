import { randomBytes } from 'node:crypto';
import type { Deleted } from '@cardframe/protocol/http/common';
import type { WebhookEndpoint, WebhookEndpointWithSecret } from '@cardframe/protocol/http/webhooks';
import { audit } from '../audit/log.ts';
import { seal, unseal } from '../crypto/sealing.ts';
import { ApiError, notFound } from '../http/api-error.ts';
import type { Scope } from '../merchants/callers.ts';
import { checkUrl, reachOf } from '../network/address-guard.ts';
import type { Service } from '../service.ts';
import { newOwnedRow, ownedBy } from '../store/queries.ts';
import type { Db, Trx } from '../store/tables.ts';
import { DAY, isoTime } from '../time.ts';
import type { EndpointRow } from './tables.ts';

const MAX_ENDPOINTS = 16;
const OLD_SECRET_LIFETIME = DAY;

interface Secrets {
  current: string;
  previous?: { secret: string; until: number };
}

function newSigningSecret(): string {
  return `whsec_${randomBytes(32).toString('base64')}`;
}

function record(service: Service, trx: Trx, scope: Scope, deed: string, { id, url }: EndpointRow): void {
  // The path and query can hold a credential.
  const detail = { origin: new URL(url).origin };
  const { actor, merchant } = scope;
  audit(service, trx, {
    actor,
    action: `webhook_endpoint.${deed}`,
    merchantId: merchant.id,
    subject: id,
    detail,
  });
}

function checkedUrl(service: Service, scope: Scope, url: string): string {
  try {
    return checkUrl(url, reachOf(service.config, scope.mode)).href;
  } catch (error) {
    throw new ApiError('invalid_request', { message: (error as Error).message, field: 'url' });
  }
}

export async function createEndpoint(
  service: Service,
  trx: Trx,
  scope: Scope,
  request: { url: string; events: string[] },
): Promise<WebhookEndpointWithSecret> {
  const url = checkedUrl(service, scope, request.url);
  // Held so that requests which arrive together cannot pass the limit together.
  await trx.selectFrom('merchants').select('id').where('id', '=', scope.merchant.id).forUpdate().execute();
  if ((await listEndpoints(trx, scope)).length >= MAX_ENDPOINTS) {
    throw new ApiError('invalid_request', {
      message: `A merchant may have ${MAX_ENDPOINTS} webhook endpoints in each mode. Remove one first.`,
    });
  }
  const owned = newOwnedRow('whe', scope, service.now());
  const secrets: Secrets = { current: newSigningSecret() };
  const sealed = await seal(service.keyring, trx, 'webhookEndpoints', scope.merchant, owned.id, secrets);
  const row = { ...owned, url, events: JSON.stringify(request.events), ...sealed };
  await trx.insertInto('webhookEndpoints').values(row).execute();
  record(service, trx, scope, 'create', row);
  return { ...presentEndpoint(row), secret: secrets.current };
}

export function listEndpoints(db: Db, scope: Scope): Promise<EndpointRow[]> {
  return db.selectFrom('webhookEndpoints').selectAll().where(ownedBy(scope)).orderBy('id').execute();
}

/** In a transaction it stays locked. */
export async function getEndpoint(db: Db, scope: Scope, id: string): Promise<EndpointRow> {
  const query = db.selectFrom('webhookEndpoints').selectAll().where('id', '=', id).where(ownedBy(scope));
  const row = await (db.isTransaction ? query.forUpdate() : query).executeTakeFirst();
  if (!row) throw notFound('webhook endpoint');
  return row;
}

/** The old secret signs beside the new for a day, so that the merchant can change over without losing an event. */
export async function rollSecret(
  service: Service,
  trx: Trx,
  scope: Scope,
  id: string,
): Promise<WebhookEndpointWithSecret> {
  const row = await getEndpoint(trx, scope, id);
  const { current } = await unseal<Secrets>(service.keyring, trx, 'webhookEndpoints', row);
  const secrets: Secrets = {
    current: newSigningSecret(),
    previous: { secret: current, until: service.now() + OLD_SECRET_LIFETIME },
  };
  const sealed = await seal(service.keyring, trx, 'webhookEndpoints', scope.merchant, id, secrets);
  await trx.updateTable('webhookEndpoints').set(sealed).where('id', '=', id).execute();
  record(service, trx, scope, 'roll_secret', row);
  return { ...presentEndpoint(row), secret: secrets.current };
}

export function removeEndpoint(service: Service, scope: Scope, id: string): Promise<Deleted> {
  return service.store.transaction(async (trx) => {
    record(service, trx, scope, 'delete', await getEndpoint(trx, scope, id));
    await trx.deleteFrom('webhookEndpoints').where('id', '=', id).execute();
    await trx.deleteFrom('webhookDeliveries').where('endpointId', '=', id).execute();
    return { id, deleted: true };
  });
}

export async function signingSecrets({ keyring, store, now }: Service, row: EndpointRow): Promise<string[]> {
  const { current, previous } = await unseal<Secrets>(keyring, store.db, 'webhookEndpoints', row);
  return previous && previous.until > now() ? [current, previous.secret] : [current];
}

export function presentEndpoint({ id, url, events, createdAt }: EndpointRow): WebhookEndpoint {
  return { id, url, events: JSON.parse(events) as string[], createdAt: isoTime(createdAt) };
}
