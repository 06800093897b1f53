import type { TestService } from '@cardframe/testing';
import { expect } from '@playwright/test';
import {
  ADYEN_SECRETS,
  MERCHANT_ACCOUNT,
} from '../../apps/server/test/connectors/stand-ins/adyen-webhook.ts';
import { startAdyen } from '../../apps/server/test/connectors/stand-ins/adyen.ts';
import { startStripe, STRIPE_SECRETS } from '../../apps/server/test/connectors/stand-ins/stripe.ts';
import { cardframe } from '../../apps/server/test/support/cli.ts';

export const PROCESSORS = {
  stripe: {
    start: startStripe,
    challenged: '4000000000003220',
    options: [],
    secrets: `STRIPE_SECRET_KEY=${STRIPE_SECRETS.apiKey}\nSTRIPE_WEBHOOK_SECRET=${STRIPE_SECRETS.webhookSecret}`,
  },
  adyen: {
    start: startAdyen,
    challenged: '4917610000000000',
    options: ['--merchant-account', MERCHANT_ACCOUNT],
    secrets: `ADYEN_API_KEY=${ADYEN_SECRETS.apiKey}\nADYEN_HMAC_KEY=${ADYEN_SECRETS.webhookSecret}`,
  },
};

/** Starts a stand-in, and sends the service's payments to it as an operator would. */
export async function connectStandIn(
  service: TestService,
  processor: keyof typeof PROCESSORS,
  ...more: string[]
) {
  const { start, options, secrets } = PROCESSORS[processor];
  const standIn = await start();
  const name = `${processor}-${new URL(standIn.origin).port}`;
  const { stdout, stderr, code } = await cardframe(
    [
      'connector',
      'add',
      processor,
      '--name',
      name,
      '--api-url',
      standIn.origin,
      '--data',
      service.data,
      '--json',
      ...options,
      ...more,
    ],
    {
      CARDFRAME_DATABASE_URL: '',
      CARDFRAME_MASTER_KEY: '',
      CARDFRAME_MASTER_KEY_FILE: '',
      CARDFRAME_ORIGIN: '',
    },
    secrets,
  );
  expect(code, stderr).toBe(0);
  standIn.webhooks.url = JSON.parse(stdout).at(-1).webhookUrl;
  return { ...standIn, name };
}
