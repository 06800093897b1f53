import { expect, onTestFinished, vi } from 'vitest';
import { webhookUrl } from '../../../src/connectors/accounts/accounts.ts';
import { addAccount } from '../../../src/connectors/accounts/changes.ts';
import type { AccountSettings } from '../../../src/connectors/processor.ts';
import { getMerchant } from '../../../src/merchants/merchants.ts';
import { MINUTE, SECOND } from '../../../src/time.ts';
import { BROWSER, paymentsOn } from '../../payments/support.ts';
import { startService, type TestService, VISA } from '../../support/service.ts';
import { postWebhook, type Webhook } from '../stand-ins/webhook-sender.ts';
import { adyenSpecs } from './adyen-specs.ts';
import { listen } from './loopback.ts';
import { startRelay } from './relay.ts';
import { CO_BADGED_RANGE, type Money, type Target } from './targets.ts';

/** A real sandbox can take minutes over a webhook. */
export const patienceFor = ({ sandbox }: Target) => (sandbox ? 5 * MINUTE : 40 * SECOND);

interface RigOptions {
  /** A service that already has a processor. */
  node?: TestService;
  name?: string;
  settings?: AccountSettings;
  apiKey?: string;
}

/** For tests that steer the stand-in itself, and so never use a sandbox. */
export function standInRig<StandIn>(target: Target<StandIn>, options?: RigOptions) {
  return startRig({ ...target, sandbox: undefined }, options);
}

/**
 * A service whose merchant pays at `target`, for one test. Requests go through a relay that can break them, and
 * webhooks wait in an inbox until the test delivers them. Both work the same before a stand-in and a sandbox.
 */
export async function startRig<StandIn>(target: Target<StandIn>, options: RigOptions = {}) {
  const { sandbox } = target;
  const node = options.node ?? (await startService());
  if (!options.node) onTestFinished(() => node.close());
  await node.merchant.set({ brandRanges: [CO_BADGED_RANGE] });

  const webhooks: Webhook[] = [];
  const inbox = await listen(({ body, headers }) => {
    const signature = headers['stripe-signature'] && {
      'stripe-signature': String(headers['stripe-signature']),
    };
    webhooks.push({ body, headers: { 'content-type': 'application/json', ...signature } });
    return { status: 200, body: '[accepted]' };
  }, sandbox?.webhookPort);
  const standIn = await target.startStandIn(node);
  const { origin, close, webhooks: sender = { url: '', drained: async () => {} } } = standIn;
  sender.url = inbox.origin;
  const relay = await startRelay(sandbox?.url ?? origin);
  onTestFinished(async () => {
    await sender.drained();
    await Promise.all([relay.close(), close(), inbox.close()]);
    if (target.name !== 'adyen' || !adyenSpecs) return;
    const ownTraffic = sandbox
      ? []
      : [relay.exchanges.map(adyenSpecs.reply), webhooks.map(({ body }) => adyenSpecs.webhook(body))];
    expect([relay.exchanges.map(adyenSpecs.request), ownTraffic].flat(3)).toEqual([]);
  });

  const name = options.name ?? target.name;
  const scope = {
    merchant: await getMerchant(node.service.store.db, node.merchant.id),
    mode: 'test',
    actor: 'test',
  } as const;
  if (target.name === 'test-bank') node.service.config.testBankUrl = relay.origin;
  else {
    const { apiKey, webhookSecret, merchantAccount } = sandbox ?? target.account!;
    await addAccount(node.service, scope, {
      processor: target.name,
      name,
      secrets: { apiKey: options.apiKey ?? apiKey, webhookSecret },
      settings: { apiUrl: relay.origin, merchantAccount, ...options.settings },
    });
  }

  const { read, act, after, events } = paymentsOn(node);
  const deliver = async (webhook: Webhook) =>
    (await postWebhook(webhookUrl(node.origin, scope, name), webhook)).status;
  let delivered = 0;

  /** Hands the service the webhooks that it has not had yet, and gives its statuses. */
  async function deliverNew() {
    await sender.drained();
    const statuses = [];
    while (delivered < webhooks.length) statuses.push(await deliver(webhooks[delivered++]!));
    return statuses;
  }

  /** Lets webhooks and reconciliation work until `look` finds something that is no longer `processing`. */
  async function conclude(look: () => ReturnType<typeof read>) {
    const settled = async () => {
      await deliverNew();
      await after(sandbox ? 0 : SECOND);
      const found = await look();
      expect(found.status).not.toBe('processing');
      return found;
    };
    return vi.waitFor(settled, { timeout: patienceFor(target), interval: sandbox ? SECOND : 20 });
  }

  async function order(body: object) {
    const reply = await node.api('POST', '/v1/payments', { amount: 1000, currency: 'EUR', ...body });
    expect(reply.status, reply.text).toBe(201);
    return reply.body;
  }

  /** A token as the hosted fields make it, with the browser's data. */
  async function tokenize(card: object = target.cards.approved): Promise<string> {
    const body = { type: 'card', card: { ...VISA, ...card }, browser: BROWSER };
    return (await node.request('POST', '/v1/tokens', node.merchant.publishableKey, body)).body.id;
  }

  const readRefund = async ({ id, payment }) =>
    (await node.api('GET', `/v1/payments/${payment}/refunds`)).body.data.find((refund) => refund.id === id);

  return {
    node,
    scope,
    relay,
    standIn,
    webhooks,
    read,
    readRefund,
    act,
    after,
    events,
    deliver,
    deliverNew,
    order,
    tokenize,
    /** Ten euros, unless `body` says otherwise. */
    pay: async (body: object = {}, card?: object) => order({ token: await tokenize(card), ...body }),
    concluded: (id: string) => conclude(() => read(id)),
    concludedRefund: (refund) => conclude(() => readRefund(refund)),
    /** Only a stand-in's books can be read. */
    expectMoney(id: string, money: Partial<Money>) {
      if (!sandbox)
        expect(target.money(standIn, id)).toEqual({ held: 0, captured: 0, refunded: 0, ...money });
    },
    /** The last request of this kind, with its form or JSON parsed. */
    lastSent(pattern: RegExp) {
      const { body } = relay.sent(pattern).at(-1)!;
      return body.startsWith('{') ? JSON.parse(body) : Object.fromEntries(new URLSearchParams(body));
    },
  };
}
