import type { KeyObject } from 'node:crypto';
import type { Mode } from '@cardframe/protocol/http/common';
import { keyedHash } from '../../crypto/primitives.ts';
import type { GoodRow } from './judge.ts';

export interface KeyedRow extends GoodRow {
  importKey: string;
  customerKey?: string;
}

/**
 * Gives a row the key by which a later run knows it. That comes from what the row says, not from where it stands,
 * so a file can be mended, sorted or saved in another format between runs.
 */
export function withImportKeys(hashKey: KeyObject, mode: Mode, row: GoodRow): KeyedRow {
  const key = (...parts: (string | number | null)[]): string =>
    keyedHash(hashKey, 'import', mode, ...parts).toString('base64url', 0, 15);
  const { card, oldId, customer, metadata } = row;
  const owner = customer?.oldId ?? null;
  const importKey = oldId
    ? key('id', card.number, owner, oldId)
    : key(
        'content',
        card.number,
        owner,
        card.expMonth ?? null,
        card.expYear ?? null,
        // Only what reads the same under any code page.
        [card.name, ...Object.entries(metadata).sort().flat()].join().replace(/[^!-~]/g, ''),
      );
  return { ...row, importKey, customerKey: customer && key('customer', owner) };
}
