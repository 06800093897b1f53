import { createHmac } from 'node:crypto';
import { type Answer, json, listen, type Received } from '../support/loopback.ts';
import { challengePage, PASSING_CODE, redirectTo } from './challenge-page.ts';
import { invalid, newId, stripeLedger } from './stripe-ledger.ts';
import { type Webhook, webhookSender } from './webhook-sender.ts';

export const STRIPE_SECRETS = { apiKey: 'sk_test_standInKey', webhookSecret: 'whsec_standInSecret' };

/** Signed by the published recipe, and not by the SDK that checks it. */
export function stripeWebhook(
  body: string,
  secret = STRIPE_SECRETS.webhookSecret,
  now = Date.now(),
): Webhook {
  const time = Math.floor(now / 1000);
  const signature = createHmac('sha256', secret).update(`${time}.${body}`).digest('hex');
  return {
    body,
    headers: {
      'content-type': 'application/json; charset=utf-8',
      'stripe-signature': `t=${time},v1=${signature}`,
    },
  };
}

/** The part of Stripe's API that the connector uses, as its documentation and SDK describe it. */
export async function startStripe() {
  const webhooks = webhookSender();
  const ledger = stripeLedger((type, object) => {
    const event = {
      id: newId('evt'),
      object: 'event',
      type,
      livemode: false,
      data: { object: shown(object) },
    };
    webhooks.send(stripeWebhook(JSON.stringify(event, null, 2)));
  });
  const kept = new Map<string, { request: string; answer: Answer }>();
  const account = { takesCardNumbers: true, takesMitExemption: true };

  /** Related objects are only ids, unless they were asked for. */
  function shown(object, params: Record<string, string> = {}) {
    const related = ['latest_charge', 'latest_attempt'].filter(
      (name) => object[name] && params['expand[0]'] !== name,
    );
    return { ...object, ...Object.fromEntries(related.map((name) => [name, object[name].id])) };
  }

  function api({ method, url, body }: Received): Answer {
    const params = Object.fromEntries(method === 'GET' ? url.searchParams : new URLSearchParams(body));
    const [, , resource = '', id, action] = url.pathname.split('/');
    if (resource === 'payment_methods') {
      if (account.takesCardNumbers) return json(200, ledger.addCard(params));
      const message = 'Sending credit card numbers directly to the Stripe API is generally unsafe.';
      return json(402, { error: { type: 'invalid_request_error', message } });
    }
    if (resource === 'refunds') {
      if (method === 'POST') return ledger.refund(params);
      const data = [...ledger.refunds.values()].filter(
        (refund) => refund.payment_intent === params.payment_intent,
      );
      return json(200, { object: 'list', data, has_more: false });
    }
    if (!id) {
      if (params['payment_method_types[0]']) return invalid('parameter_unknown', 'payment_method_types');
      if (resource === 'payment_intents' && Number(params.amount) < 50)
        return invalid('amount_too_small', 'amount');
      return json(200, ledger.addIntent(resource.slice(0, -1), params));
    }
    const intent = ledger.intents.get(id);
    if (`${intent?.object}s` !== resource) return invalid('resource_missing', 'intent', 404);
    if (body.includes('mit_exemption') && !account.takesMitExemption)
      return invalid('parameter_unknown', 'payment_method_options[card][mit_exemption]');
    const actions = {
      confirm: () => ledger.confirm(intent, params, `${server.origin}/3ds/${id}`),
      capture: () => ledger.capture(intent, params),
      cancel: () => ledger.cancel(intent),
    };
    return (action && actions[action]()) || json(200, shown(intent, params));
  }

  function challenge({ method, url, body }: Received): Answer {
    if (method === 'GET') return challengePage(url.pathname);
    const intent = ledger.intents.get(url.pathname.slice('/3ds/'.length));
    ledger.endChallenge(intent, new URLSearchParams(body).get('code') === PASSING_CODE);
    const query = { [intent.object]: intent.id, [`${intent.object}_client_secret`]: intent.client_secret };
    return redirectTo(ledger.confirmations.get(intent.id)!.return_url!, query);
  }

  const server = await listen((request) => {
    if (request.url.pathname.startsWith('/3ds/')) return challenge(request);
    if (request.headers.authorization !== `Bearer ${STRIPE_SECRETS.apiKey}`)
      return json(401, { error: { type: 'invalid_request_error', message: 'Invalid API Key provided' } });
    const key = request.headers['idempotency-key'] as string | undefined;
    if (!key) return api(request);
    const description = `${request.url.pathname} ${request.body}`;
    const first = kept.get(key) ?? { request: description, answer: api(request) };
    if (first.answer.status !== 400) kept.set(key, first);
    return first.request === description ? first.answer : json(400, { error: { type: 'idempotency_error' } });
  });

  return { ...server, ...ledger, account, webhooks, forgetIdempotencyKeys: () => kept.clear() };
}
