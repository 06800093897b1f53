export interface ErrorDefinition {
  /** Who can put it right. */
  fault: 'shopper' | 'merchant' | 'operator' | 'network' | 'processor';
  /** Whether the same call may succeed later, unchanged. */
  retryable: boolean;
  /** The default text. Whoever raises the error may give a more exact one. */
  message: string;
  /** The HTTP status; absent where only the browser raises the error. */
  status?: number;
}

export type ErrorGroup = Record<string, ErrorDefinition>;
