import type { Mode } from '@cardframe/protocol/http/common';
import type { Kysely, Transaction } from 'kysely';

/** Each subject adds its tables here by module augmentation, beside the code that uses them. */
export interface Tables {
  migrations: { name: string; appliedAt: number };
}

/** The columns of a row that belongs to one merchant in one mode. */
export interface OwnedRow {
  id: string;
  merchantId: string;
  mode: Mode;
  createdAt: number;
}

/** The pool or a transaction. */
export type Db = Kysely<Tables>;
export type Trx = Transaction<Tables>;
