/** A fault that the operator can put right. The command line prints the message alone, with no stack. */
export class OperatorError extends Error {
  override name = 'OperatorError';
}
