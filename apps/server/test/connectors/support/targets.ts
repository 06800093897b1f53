import type { ProcessorName } from '../../../src/connectors/processors.ts';
import type { TestService } from '../../support/service.ts';
import { ADYEN_SECRETS, MERCHANT_ACCOUNT } from '../stand-ins/adyen-webhook.ts';
import { startAdyen } from '../stand-ins/adyen.ts';
import { startStripe, STRIPE_SECRETS } from '../stand-ins/stripe.ts';

/** What the processor itself has on its books for one payment, in its own minor units. */
export interface Money {
  held: number;
  captured: number;
  refunded: number;
}

/** A processor that the contract suite can run against. */
export interface Target<StandIn = unknown> {
  name: ProcessorName | 'test-bank';
  /** Set where the suite is to use the processor's own sandbox, and not the stand-in. */
  sandbox?: {
    url: string;
    apiKey: string;
    webhookSecret: string;
    merchantAccount?: string;
    webhookPort: number;
  };
  account?: { apiKey: string; webhookSecret: string; merchantAccount?: string };
  startStandIn(node: TestService): Promise<StandIn>;
  money(standIn: StandIn, paymentId: string): Money;
  /** The processor's published test cards, as changes to a valid Visa card. */
  cards: Record<'approved' | 'challenged' | 'coBadged', object> & { declined: Record<string, object> };
  /** The requests that move money. */
  requests: Record<'authorize' | 'capture' | 'cancel' | 'refund', RegExp>;
}

function sandboxFor(processor: 'STRIPE' | 'ADYEN', defaultUrl: string): Target['sandbox'] {
  const optional = (name: string) => process.env[`CARDFRAME_TEST_${processor}_${name}`];
  function required(name: string): string {
    const value = optional(name);
    if (!value) throw new Error(`The sandbox run also needs CARDFRAME_TEST_${processor}_${name}.`);
    return value;
  }
  const apiKey = optional('API_KEY');
  if (!apiKey) return undefined;
  return {
    url: optional('URL') ?? defaultUrl,
    apiKey,
    webhookSecret: required('WEBHOOK_SECRET'),
    webhookPort: Number(required('WEBHOOK_PORT')),
    merchantAccount: processor === 'ADYEN' ? required('MERCHANT_ACCOUNT') : undefined,
  };
}

function total(entries: Money[]): Money {
  const sum = (part: keyof Money) => entries.reduce((all, entry) => all + entry[part], 0);
  return { held: sum('held'), captured: sum('captured'), refunded: sum('refunded') };
}

// The test bank uses the same numbers as Stripe.
const STRIPE_CARDS = {
  approved: { number: '4242424242424242' },
  challenged: { number: '4000000000003220' },
  coBadged: { number: '4000002500001001' },
  declined: {
    card_declined: { number: '4000000000000002' },
    insufficient_funds: { number: '4000000000009995' },
    expired_card: { number: '4000000000000069' },
    incorrect_cvv: { number: '4000000000000127' },
  },
};

export const testBank: Target<TestService['bank']> = {
  name: 'test-bank',
  // The service's harness closes it.
  startStandIn: async ({ bank }) => ({ ...bank, close: async () => {} }),
  money(bank, id) {
    const entry = bank.entry(id);
    return total(entry ? [{ ...entry, held: entry.report.status === 'authorized' ? entry.amount : 0 }] : []);
  },
  cards: STRIPE_CARDS,
  requests: { authorize: /payments$/, capture: /operations$/, cancel: /operations$/, refund: /operations$/ },
};

export const stripe: Target<Awaited<ReturnType<typeof startStripe>>> = {
  name: 'stripe',
  sandbox: sandboxFor('STRIPE', 'https://api.stripe.com'),
  account: STRIPE_SECRETS,
  startStandIn: startStripe,
  money: ({ intents, refunds }, id) =>
    total(
      [...intents.values()]
        .filter((intent) => intent.metadata.cardframe_payment === id)
        .map((intent) => ({
          held: intent.status === 'requires_capture' ? intent.amount : 0,
          captured: intent.amount_received ?? 0,
          refunded: [...refunds.values()]
            .filter((refund) => refund.payment_intent === intent.id && refund.status !== 'failed')
            .reduce((sum, refund) => sum + refund.amount, 0),
        })),
    ),
  cards: STRIPE_CARDS,
  requests: { authorize: /confirm$/, capture: /capture$/, cancel: /cancel$/, refund: /^POST .*refunds$/ },
};

const ADYEN_VISA = {
  number: '4111111111111111',
  expMonth: 3,
  expYear: Math.max(2030, new Date().getFullYear() + 1),
  cvv: '737',
  name: 'A Shopper',
};

export const adyen: Target<Awaited<ReturnType<typeof startAdyen>>> = {
  name: 'adyen',
  sandbox: sandboxFor('ADYEN', 'https://checkout-test.adyen.com'),
  account: { ...ADYEN_SECRETS, merchantAccount: MERCHANT_ACCOUNT },
  startStandIn: startAdyen,
  money: ({ payments }, id) =>
    total([...payments.values()].filter(({ request }) => request.reference === id)),
  cards: {
    approved: ADYEN_VISA,
    challenged: { ...ADYEN_VISA, number: '4917610000000000' },
    coBadged: { ...ADYEN_VISA, number: '4035501428146300' },
    declined: {
      card_declined: { ...ADYEN_VISA, name: 'DECLINED' },
      insufficient_funds: { ...ADYEN_VISA, name: 'NOT_ENOUGH_BALANCE' },
      expired_card: { ...ADYEN_VISA, name: 'CARD_EXPIRED' },
      incorrect_cvv: { ...ADYEN_VISA, name: 'CVC_DECLINED' },
    },
  },
  requests: { authorize: /payments$/, capture: /captures$/, cancel: /cancels$/, refund: /refunds$/ },
};

/** Makes Adyen's co-badged test card known as one. */
export const CO_BADGED_RANGE = { brand: 'cartes-bancaires', from: '40355014', to: '40355014' };

export const TARGETS: Target[] = [testBank, stripe, adyen];
