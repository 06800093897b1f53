import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startTestBank, type TestBank, type TestBankOptions } from '../src/index.ts';

async function start(options?: TestBankOptions) {
  const bank = await startTestBank(options);
  onTestFinished(() => bank.close());
  return bank;
}

const post = (bank: TestBank, path: string, body: object) =>
  fetch(`${bank.origin}/api/payments${path}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });

/** Nothing here finishes a challenge, so the bank never calls `service`. */
const order = (number: string, service: string, changes = {}) => ({
  id: 'pay_one',
  merchantName: 'Shop',
  amount: 1234,
  currency: 'EUR',
  decimals: 2,
  capture: true,
  source: { type: 'card', number, cvv: '739', network: 'visa' },
  address: {},
  challengeRequested: false,
  urls: { method: service, challenge: service, return: service, result: service },
  ...changes,
});

test('payments outlast a restart, even after a torn write, and the ledger holds no card', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'test-bank-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const ledgerFile = join(folder, 'ledger.jsonl');
  const first = await start({ ledgerFile });
  await post(first, '', order('4242424242424242', first.origin));
  appendFileSync(ledgerFile, '{"id":"pay_');

  const second = await start({ ledgerFile });
  const refund = await post(second, '/pay_one/operations', { id: 'ref_one', kind: 'refund', amount: 1234 });
  expect(await refund.json()).toEqual({ status: 'succeeded' });
  expect(readFileSync(ledgerFile, 'utf8')).not.toMatch(/4242424242424242|"739"/);
});

test('it works only for the services that it was told of', async () => {
  const bank = await start({ services: ['https://pay.example'] });
  expect((await post(bank, '', order('4242424242424242', 'https://other.example/'))).status).toBe(403);
  expect((await post(bank, '', order('4242424242424242', 'https://pay.example/'))).status).toBe(200);
});

test.each([
  ['EUR', 2, '€12.34'],
  ['JPY', 0, '¥1,234'],
  ['KWD', 3, '1.234'],
])("the challenge shows 1234 in %s, and the merchant's name as text", async (currency, decimals, price) => {
  const bank = await start();
  await post(
    bank,
    '',
    order('4000000000003113', bank.origin, { currency, decimals, merchantName: '<img src=x>' }),
  );
  const page = await (
    await fetch(`${bank.origin}/3ds/redirect/${bank.entry('pay_one')!.report.acsTransID}`)
  ).text();
  expect(page).toContain(`${price}</dd>`);
  expect(page).toContain('&#60;img src=x&#62;');
});

test('a CReq must be unpadded base64url', async () => {
  const bank = await start();
  await post(bank, '', order('4000000000003220', bank.origin));
  const { acsTransID, threeDSServerTransID } = bank.entry('pay_one')!.report;
  const message = {
    messageType: 'CReq',
    messageVersion: '2.2.0',
    acsTransID,
    threeDSServerTransID,
    challengeWindowSize: '02',
  };
  const creq = Buffer.from(JSON.stringify(message)).toString('base64url');
  const send = async (text: string) =>
    (
      await fetch(`${bank.origin}/3ds/challenge`, {
        method: 'POST',
        body: new URLSearchParams({ creq: text }),
      })
    ).status;
  expect([await send(`${creq}=`), await send(creq)]).toEqual([400, 200]);
});
