/** The database cannot be reached or written right now, through no fault of the query. */
export class StoreUnavailableError extends Error {
  override name = 'StoreUnavailableError';

  constructor(cause: unknown) {
    // A refused connection to a name with several addresses has a code but no message.
    const reason = cause instanceof Error ? cause.message || (cause as NodeJS.ErrnoException).code : cause;
    super(`The database is unavailable: ${String(reason)}`, { cause });
  }
}
