import { sql } from 'kysely';

export const PREPARED_MARK = '/* prepared */';

/**
 * Ends a statement that runs so often that PostgreSQL should plan it once. It must name the columns that it gives:
 * a plan for `*` fails once a newer node has added one.
 */
export const prepared = sql.raw(PREPARED_MARK);
