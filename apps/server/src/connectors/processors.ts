import type { Mode } from '@cardframe/protocol/http/common';
import type { Processor } from './processor.ts';

export interface SecretRule {
  /** Its name on standard input. */
  name: string;
  pattern(mode: Mode): RegExp;
  /** Completes "NAME must be ...". */
  expected(mode: Mode): string;
}

interface ProcessorEntry {
  secrets: { apiKey: SecretRule; webhookSecret: SecretRule };
  /** The SDKs are large, so each is loaded by the first request that needs it. */
  load(): Promise<Processor>;
}

export const PROCESSORS = {
  stripe: {
    secrets: {
      apiKey: {
        name: 'STRIPE_SECRET_KEY',
        pattern: (mode) => new RegExp(`^[sr]k_${mode}_\\w+$`),
        expected: (mode) => `a key that starts with sk_${mode}_ or rk_${mode}_, since the mode is ${mode}`,
      },
      webhookSecret: {
        name: 'STRIPE_WEBHOOK_SECRET',
        pattern: () => /^whsec_[\w+/=-]+$/,
        expected: () => "the webhook's signing secret, which starts with whsec_",
      },
    },
    load: () => import('./stripe/index.ts'),
  },
  adyen: {
    secrets: {
      apiKey: {
        name: 'ADYEN_API_KEY',
        pattern: () => /^[!-~]+$/,
        expected: () => 'an API key, in ASCII and without spaces',
      },
      webhookSecret: {
        name: 'ADYEN_HMAC_KEY',
        pattern: () => /^[0-9a-f]{64}$/i,
        expected: () => "the webhook's HMAC key, which is 64 hexadecimal digits",
      },
    },
    load: () => import('./adyen/index.ts'),
  },
} satisfies Record<string, ProcessorEntry>;

export type ProcessorName = keyof typeof PROCESSORS;
