/** After `forbidden` and `unreachable`, nothing has been sent. After the others, the request may have arrived. */
export type NetworkFailure = 'forbidden' | 'unreachable' | 'timeout' | 'broken' | 'too_large';

/** Its message quotes nothing of the request or the reply, so it may be shown to the merchant. */
export class NetworkError extends Error {
  override name = 'NetworkError';
  readonly failure: NetworkFailure;

  constructor(failure: NetworkFailure, message: string) {
    super(message);
    this.failure = failure;
  }
}

/** A system error's code in brackets, to end a message with. Its own message can name addresses. */
export function codeOf(error: unknown): string {
  const { code } = error as { code?: unknown };
  return typeof code === 'string' ? ` (${code})` : '';
}
