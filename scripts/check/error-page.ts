import { errorCatalogue } from '@cardframe/protocol/errors/catalogue';
import type { ErrorDefinition } from '@cardframe/protocol/errors/definition';

function table(withStatus: boolean): string {
  const rows = Object.entries<ErrorDefinition>(errorCatalogue)
    .filter(([, { status }]) => (status !== undefined) === withStatus)
    .sort(([, a], [, b]) => (a.status ?? 0) - (b.status ?? 0))
    .map(([code, { status, fault, retryable, message }]) => [
      `\`${code}\``,
      ...(withStatus ? [status] : []),
      fault,
      retryable ? 'yes' : 'no',
      message.replace(/[|<*]/g, '\\$&'),
    ]);
  const head = ['Code', ...(withStatus ? ['Status'] : []), 'Whose to mend', 'Retryable', 'Meaning'];
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** The text of docs/errors.md. */
export function errorPage(): string {
  return `<!-- Generated from packages/protocol/src/errors by "npm run docs:errors". -->

# Error codes

Every error has a \`code\`, a \`message\` for the developer, and \`retryable\`: whether the same call may succeed later,
unchanged. A field's own errors, which are worded for the shopper, are in the [browser API](browser-api.md). Decline
codes are in [payments](payments.md).

## In the browser

The script throws, rejects with and emits a \`CardframeError\`. It also passes on the service's codes, below.

${table(false)}

## From the service

${table(true)}
`;
}
