import { randomBytes, randomInt } from 'node:crypto';
import { type Answer, json } from '../support/loopback.ts';

type Params = Record<string, string>;

// Stripe's published test cards.
const DECLINES: Record<string, object> = {
  '4000000000000002': { code: 'card_declined', decline_code: 'generic_decline' },
  '4000000000009995': { code: 'card_declined', decline_code: 'insufficient_funds' },
  '4000000000000069': { code: 'expired_card' },
  '4000000000000127': { code: 'incorrect_cvc' },
};
const CHALLENGED = '4000000000003220';
export const SLOW_REFUND_CARD = '4000000000007726';

export const newId = (prefix: string) =>
  `${prefix}_${randomBytes(12).toString('base64url').replace(/\W/g, 'x')}`;

export function invalid(code: string, param?: string, status = 400): Answer {
  return json(status, { error: { type: 'invalid_request_error', code, param, message: `Refused: ${code}` } });
}

function metadataOf(params: Params) {
  const pairs = Object.entries(params).filter(([name]) => name.startsWith('metadata['));
  return Object.fromEntries(pairs.map(([name, value]) => [name.slice('metadata['.length, -1), value]));
}

/** Stripe's objects and the rules between them. `emit` gets each event. */
export function stripeLedger(emit: (type: string, object: object) => void) {
  const cards = new Map<string, Params>();
  const intents = new Map();
  const confirmations = new Map<string, Params>();
  const refunds = new Map();
  const isSetup = (intent) => intent.object === 'setup_intent';
  const unexpected = (intent) => invalid(`${intent.object}_unexpected_state`);

  function fail(intent, error: object): Answer {
    const full = { type: 'card_error', message: 'The card was declined.', ...error };
    intent.status = 'requires_payment_method';
    intent[isSetup(intent) ? 'last_setup_error' : 'last_payment_error'] = full;
    emit(isSetup(intent) ? 'setup_intent.setup_failed' : 'payment_intent.payment_failed', intent);
    return json(402, { error: { ...full, [intent.object]: intent } });
  }

  function askBank(intent, authenticated: boolean): Answer | undefined {
    const card = cards.get(intent.payment_method)!;
    const decline = DECLINES[card['card[number]']!];
    if (decline) return fail(intent, decline);
    const details = {
      checks: {
        cvc_check: card['card[cvc]'] ? 'pass' : null,
        address_line1_check: null,
        address_postal_code_check: card['billing_details[address][postal_code]'] ? 'pass' : null,
      },
      network: confirmations.get(intent.id)!['payment_method_options[card][network]'] ?? 'visa',
      three_d_secure: authenticated
        ? {
            result: 'authenticated',
            authentication_flow: 'challenge',
            version: '2.2.0',
            electronic_commerce_indicator: '05',
          }
        : null,
      ...(!isSetup(intent) && {
        network_transaction_id: String(randomInt(1e14, 2e14)),
        capture_before: Math.floor(Date.now() / 1000) + 7 * 86_400,
      }),
    };
    const attempt = {
      id: newId(isSetup(intent) ? 'setatt' : 'ch'),
      payment_method_details: { card: details },
    };
    intent[isSetup(intent) ? 'latest_attempt' : 'latest_charge'] = attempt;
    if (intent.capture_method === 'manual') {
      intent.status = 'requires_capture';
      emit('payment_intent.amount_capturable_updated', intent);
    } else succeed(intent, intent.amount);
    return undefined;
  }

  function succeed(intent, amount: number) {
    Object.assign(intent, { status: 'succeeded', amount_received: amount });
    emit(`${intent.object}.succeeded`, intent);
  }

  // Each change gives an error's reply, or nothing.
  return {
    intents,
    refunds,
    confirmations,
    addCard(params: Params) {
      const id = newId('pm');
      cards.set(id, params);
      return { id, object: 'payment_method' };
    },
    addIntent(object: string, params: Params) {
      const id = newId(object === 'setup_intent' ? 'seti' : 'pi');
      const { amount = 0, currency, capture_method, payment_method } = params;
      const intent = { id, object, amount: Number(amount), currency, capture_method, payment_method };
      intents.set(id, {
        ...intent,
        client_secret: newId(`${id}_secret`),
        status: 'requires_confirmation',
        metadata: metadataOf(params),
      });
      return intents.get(id);
    },
    confirm(intent, params: Params, challengeUrl: string): Answer | undefined {
      if (intent.status !== 'requires_confirmation') return unexpected(intent);
      confirmations.set(intent.id, params);
      const challenged =
        cards.get(intent.payment_method)!['card[number]'] === CHALLENGED ||
        params['payment_method_options[card][request_three_d_secure]'] === 'challenge';
      if (!challenged) return askBank(intent, false);
      if (params.off_session)
        return fail(intent, { code: 'authentication_required', decline_code: 'authentication_required' });
      intent.status = 'requires_action';
      intent.next_action = params.return_url
        ? { type: 'redirect_to_url', redirect_to_url: { url: challengeUrl, return_url: params.return_url } }
        : { type: 'use_stripe_sdk' };
      return undefined;
    },
    endChallenge(intent, passed: boolean) {
      if (intent.status !== 'requires_action') return;
      intent.next_action = null;
      if (passed) askBank(intent, true);
      else fail(intent, { type: 'invalid_request_error', code: `${intent.object}_authentication_failure` });
    },
    capture(intent, params: Params): Answer | undefined {
      if (intent.status !== 'requires_capture') return unexpected(intent);
      const amount = Number(params.amount_to_capture ?? intent.amount);
      return amount > intent.amount
        ? invalid('amount_too_large', 'amount_to_capture')
        : void succeed(intent, amount);
    },
    cancel(intent): Answer | undefined {
      if (!intent.status.startsWith('requires_')) return unexpected(intent);
      intent.status = 'canceled';
      return void emit(`${intent.object}.canceled`, intent);
    },
    refund(params: Params): Answer {
      const intent = intents.get(params.payment_intent);
      if (intent?.status !== 'succeeded') return invalid('charge_not_refundable');
      const earlier = [...refunds.values()].filter(
        (one) => one.payment_intent === intent.id && one.status !== 'failed',
      );
      const amount = Number(params.amount);
      if (earlier.reduce((sum, one) => sum + one.amount, amount) > intent.amount_received)
        return invalid('amount_too_large', 'amount');
      const status =
        cards.get(intent.payment_method)!['card[number]'] === SLOW_REFUND_CARD ? 'pending' : 'succeeded';
      const refund = {
        id: newId('re'),
        object: 'refund',
        amount,
        payment_intent: intent.id,
        status,
        metadata: metadataOf(params),
      };
      refunds.set(refund.id, refund);
      emit('refund.created', refund);
      return json(200, refund);
    },
    endRefund(id: string, status: 'succeeded' | 'failed') {
      const failure = status === 'failed' && { failure_reason: 'expired_or_canceled_card' };
      emit(failure ? 'refund.failed' : 'refund.updated', Object.assign(refunds.get(id), { status }, failure));
    },
  };
}
