import type { Db } from '../../store/tables.ts';
import type { KeyedRow } from './import-keys.ts';
import { expiresLater, findKnown, type Outcome } from './save.ts';

/** Stands in for `saveRows`, and changes nothing. */
export function dryRun(db: Db): (rows: KeyedRow[]) => Promise<Outcome[]> {
  const isNew = keySet();
  return async (rows) => {
    const known = await findKnown(db, rows);
    return rows.map(({ importKey, card }) => {
      const saved = known.get(importKey);
      if (saved) return { status: expiresLater(card, saved.card) ? 'updated' : 'duplicate' };
      return { status: isNew(importKey) ? 'imported' : 'duplicate' };
    });
  };
}

/** Remembers 64 bits of each key, in 16 MB for a million. A Set of the strings would take several times that. */
function keySet(): (key: string) => boolean {
  let slots = new BigUint64Array(1024);
  let size = 0;

  function add(value: bigint): boolean {
    let index = Number(value % BigInt(slots.length));
    for (; slots[index] !== 0n; index = (index + 1) % slots.length) if (slots[index] === value) return false;
    slots[index] = value;
    return true;
  }

  return (key) => {
    if (size * 2 > slots.length) {
      const old = slots;
      slots = new BigUint64Array(old.length * 2);
      for (const value of old) if (value !== 0n) add(value);
    }
    const added = add(Buffer.from(key, 'base64url').readBigUInt64BE() || 1n);
    if (added) size++;
    return added;
  };
}
