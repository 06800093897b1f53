import { matchesHash } from '../crypto/primitives.ts';
import { ApiError } from '../http/api-error.ts';
import { splitSecret } from '../ids.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import { ownedBy } from '../store/queries.ts';
import type { OwnedRow } from '../store/tables.ts';

/** The only payment that a token may make, if both are set. */
export interface AmountBinding {
  amount: number | null;
  currency: string | null;
}

interface SessionRow extends OwnedRow, AmountBinding {
  secretHash: Buffer;
  origin: string;
  attemptsLeft: number;
  expiresAt: number;
}

declare module '../store/tables.ts' {
  interface Tables {
    sessions: SessionRow;
  }
}

/** Takes one attempt from the session, or says why there is none to take. */
export async function takeAttempt(
  service: Service,
  scope: Scope,
  session: string,
  pageOrigin: string | undefined,
): Promise<AmountBinding> {
  const { db } = service.store;
  const parts = splitSecret('ses', session);
  const row =
    parts &&
    (await db
      .selectFrom('sessions')
      .selectAll()
      .where('id', '=', parts.id)
      .where(ownedBy(scope))
      .executeTakeFirst());
  if (!row || !matchesHash(parts.secret, row.secretHash) || row.expiresAt <= service.now())
    throw new ApiError('session_expired');
  if (row.origin !== pageOrigin) throw new ApiError('session_origin_mismatch');

  const { numUpdatedRows } = await db
    .updateTable('sessions')
    .set((eb) => ({ attemptsLeft: eb('attemptsLeft', '-', 1) }))
    .where('id', '=', row.id)
    .where('attemptsLeft', '>', 0)
    .executeTakeFirstOrThrow();
  if (!numUpdatedRows) throw new ApiError('too_many_attempts');
  return { amount: row.amount, currency: row.currency };
}
