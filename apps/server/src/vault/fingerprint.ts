import { keyedHash } from '../crypto/primitives.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import type { Db } from '../store/tables.ts';
import type { Instrument } from './instrument.ts';

function identity(instrument: Instrument): string {
  if (instrument.type === 'card') return instrument.card.number;
  if (instrument.type === 'secret') return instrument.secret.value;
  const { iban, routingNumber, accountNumber } = instrument.bankAccount;
  return iban ?? `${routingNumber}/${accountNumber}`;
}

/** Keyed for each merchant, so it can neither be reversed by guessing nor matched across merchants. */
export async function fingerprint(
  service: Service,
  db: Db,
  { merchant, mode }: Scope,
  instrument: Instrument,
): Promise<string> {
  const key = await service.keyring.get(db, merchant.hashKeyId);
  return keyedHash(key, 'fingerprint', mode, instrument.type, identity(instrument)).toString(
    'base64url',
    0,
    18,
  );
}
