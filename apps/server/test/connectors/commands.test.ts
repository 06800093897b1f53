import { expect, onTestFinished, test } from 'vitest';
import { parseSecrets } from '../../src/connectors/accounts/secret-input.ts';
import { checkSettings } from '../../src/connectors/accounts/checks.ts';
import { paymentsOn } from '../payments/support.ts';
import { cardframe } from '../support/cli.ts';
import { serviceForFile } from '../support/per-file.ts';
import { storedBytes } from '../support/stored-bytes.ts';
import { ADYEN_SECRETS, MERCHANT_ACCOUNT } from './stand-ins/adyen-webhook.ts';
import { startAdyen } from './stand-ins/adyen.ts';
import { STRIPE_SECRETS } from './stand-ins/stripe.ts';

const node = await serviceForFile();
const { pay } = paymentsOn(node);
const STRIPE_LINES = `STRIPE_SECRET_KEY=${STRIPE_SECRETS.apiKey}\nSTRIPE_WEBHOOK_SECRET=${STRIPE_SECRETS.webhookSecret}\n`;

function connector(words: string, input?: string) {
  const args = ['connector', ...words.split(' '), ...(words.includes('--mode') ? [] : ['--mode', 'test'])];
  return cardframe(args, { ...node.env, CARDFRAME_ORIGIN: node.origin }, input);
}

test('an account is added, given a new key, left and removed, and its secrets never show', async () => {
  const standIn = await startAdyen();
  onTestFinished(async () => void (await standIn.close()));
  const added = await connector(
    `add adyen --merchant-account ${MERCHANT_ACCOUNT} --api-url ${standIn.origin} --json`,
    `ADYEN_API_KEY=firstApiKey\nADYEN_HMAC_KEY=${ADYEN_SECRETS.webhookSecret}`,
  );
  const [account] = JSON.parse(added.stdout);
  expect(account).toMatchObject({ name: 'adyen', processor: 'adyen', mode: 'test', inUse: true });
  expect((await pay()).failure.code).toBe('processor_error');

  const updated = await connector('update adyen', `ADYEN_API_KEY=${ADYEN_SECRETS.apiKey}`);
  expect(updated.stdout).toContain('New test payments go to adyen.');
  standIn.webhooks.url = account.webhookUrl;
  expect(await pay()).toMatchObject({ status: 'succeeded', processor: { name: 'adyen' } });
  await standIn.webhooks.drained();
  expect(standIn.webhooks.statuses).toEqual([200]);

  const seen = [
    added.stdout,
    updated.stdout,
    node.logs.join(),
    (await storedBytes(node)).toString('latin1'),
  ].join();
  for (const secret of ['firstApiKey', 'standIn#Key', ADYEN_SECRETS.webhookSecret])
    expect(seen).not.toContain(secret);

  expect((await connector('add adyen --merchant-account Other')).stderr).toContain('connector update adyen');
  await connector('use test-bank');
  expect((await pay()).processor.name).toBe('test-bank');
  expect((await connector('remove adyen')).stderr).toContain('has payments');
  expect((await connector('remove adyen --force --json')).stdout.trim()).toBe('[]');
  expect((await connector('add adyen --merchant-account Other')).stderr).toContain('Choose another name');

  const log = await node.service.store.db
    .selectFrom('auditLog')
    .select('action')
    .where('action', 'like', 'connector.%')
    .orderBy('id')
    .execute();
  expect(log.map(({ action }) => action)).toEqual([
    'connector.add',
    'connector.update',
    'connector.use',
    'connector.remove',
  ]);
}, 180_000);

test('--standby leaves new payments where they go', async () => {
  const { stdout } = await connector('add stripe --name spare --standby', STRIPE_LINES);
  expect(stdout).toMatch(/spare +stripe +http:.*\/test\/spare\n\nNew test payments go to the test bank/);
});

test.for([
  ['add stripe', '', `/v1/processor-webhooks/${node.merchant.id}/test/stripe`],
  ['add stripe --mode live', STRIPE_LINES, 'starts with sk_live_'],
  ['add stripe --name test-bank', STRIPE_LINES, "An account's name must be"],
  ['add worldpay', '', 'stripe, adyen'],
  [
    'add adyen --name eu --merchant-account Shop',
    'ADYEN_API_KEY=a\nADYEN_HMAC_KEY=abc',
    '64 hexadecimal digits',
  ],
  ['use nobody', '', 'no account "nobody"'],
  ['use test-bank --mode live', '', 'Live keys never'],
])('"%s" is refused with its cause', async ([words, input, cause]) => {
  const { code, stderr } = await connector(words!, input);
  expect([code, stderr]).toEqual([1, expect.stringContaining(cause!)]);
  expect(stderr).not.toContain('standInKey');
});

test('secrets are read from a file as people save it', () => {
  const apiKey = `AQE#a$b'c\\d="e`;
  const text = `\uFEFFexport ADYEN_API_KEY = '${apiKey}'\r\n# The webhook\r\nOTHER=1\r\n ADYEN_HMAC_KEY="ab" # new\r\n`;
  for (const encoding of ['utf8', 'utf16le'] as const)
    expect(parseSecrets('adyen', Buffer.from(text, encoding))).toEqual({ apiKey, webhookSecret: 'ab' });
});

test('no setting can send cards to another host', () => {
  for (const apiUrl of [
    'https://processor.example',
    'http://10.0.0.1',
    'http://localhost.example',
    'http://a@127.0.0.1',
    'ftp://127.0.0.1',
    'x',
  ])
    expect(() => checkSettings('stripe', 'test', { apiUrl })).toThrow('loopback origin');
  expect(() => checkSettings('stripe', 'live', { apiUrl: 'http://127.0.0.1:1' })).toThrow('for test mode');

  const live = (livePrefix?: string) =>
    checkSettings('adyen', 'live', { merchantAccount: 'Shop', livePrefix }).livePrefix;
  for (const prefix of [undefined, 'other.example/', 'a#', 'a@b'])
    expect(() => live(prefix)).toThrow('--live-prefix');
  expect(live(' https://17a-Shop-checkout-live.adyenpayments.com/checkout/v72 ')).toBe('17a-Shop');
});
