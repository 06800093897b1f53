import { audit } from '../audit/log.ts';
import { apiKeyHash, type ApiKeyRow, issueApiKey } from '../merchants/api-keys.ts';
import { OperatorError } from '../operator-error.ts';
import type { Service } from '../service.ts';
import type { Trx } from '../store/tables.ts';
import { isoTime } from '../time.ts';

/** An expiry that has passed on every node, even one whose clock is behind. The audit log has the real time. */
const REVOKED = 0;

export function keyStatus(
  { expiresAt }: ApiKeyRow,
  now: number,
): 'active' | 'expiring' | 'expired' | 'revoked' {
  if (expiresAt === REVOKED) return 'revoked';
  if (expiresAt === null) return 'active';
  return expiresAt > now ? 'expiring' : 'expired';
}

/** Takes the key itself too, since that is what one has in hand when it has leaked. */
async function lockKey(trx: Trx, idOrKey: string): Promise<ApiKeyRow> {
  const text = idOrKey.trim();
  const row = await trx
    .selectFrom('apiKeys')
    .selectAll()
    .where((eb) => eb.or([eb('id', '=', text), eb('hash', '=', apiKeyHash(text))]))
    .forUpdate()
    .executeTakeFirst();
  if (!row)
    throw new OperatorError('There is no such API key. Give the key, or its id from "cardframe keys list".');
  return row;
}

async function endKey(
  service: Service,
  trx: Trx,
  actor: string,
  action: string,
  row: ApiKeyRow,
  at: number,
): Promise<ApiKeyRow> {
  const expiresAt = Math.min(at, row.expiresAt ?? at);
  await trx.updateTable('apiKeys').set({ expiresAt }).where('id', '=', row.id).execute();
  audit(service, trx, {
    actor,
    action,
    merchantId: row.merchantId,
    subject: row.id,
    detail: expiresAt === REVOKED ? undefined : { expiresAt: isoTime(expiresAt) },
  });
  return { ...row, expiresAt };
}

/** Makes a successor. The old key works for `overlap` more milliseconds. */
export function rollApiKey(
  service: Service,
  actor: string,
  idOrKey: string,
  overlap: number,
): Promise<{ key: string; old: ApiKeyRow }> {
  return service.store.transaction(async (trx) => {
    const row = await lockKey(trx, idOrKey);
    if (row.expiresAt !== null)
      throw new OperatorError(
        `${row.id} was already rolled or revoked. Make another key with "cardframe keys create".`,
      );
    const key = await issueApiKey(service, trx, actor, row);
    return {
      key,
      old: await endKey(
        service,
        trx,
        actor,
        'api_key.roll',
        row,
        overlap === 0 ? REVOKED : service.now() + overlap,
      ),
    };
  });
}

export function revokeApiKey(service: Service, actor: string, idOrKey: string): Promise<ApiKeyRow> {
  return service.store.transaction(async (trx) => {
    const row = await lockKey(trx, idOrKey);
    return endKey(service, trx, actor, 'api_key.revoke', row, REVOKED);
  });
}
