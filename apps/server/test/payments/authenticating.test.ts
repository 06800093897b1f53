import { afterAll, describe, expect, test } from 'vitest';
import { unseal } from '../../src/crypto/sealing.ts';
import { MINUTE, SECOND } from '../../src/time.ts';
import { serviceForFile } from '../support/per-file.ts';
import { VISA } from '../support/service.ts';
import { faultyLine } from './faulty-line.ts';
import { BROWSER, listenToEvents, paymentsOn } from './support.ts';

const CHALLENGE = '4000000000003220';
const node = await serviceForFile();
const { api, request, bank, service } = node;
const { pay, read, act, after, events } = paymentsOn(node);
const line = await faultyLine(node);
await listenToEvents(node);
afterAll(line.close);

type Started = { id: string; action: { id: string } };
const frame = async ({ action }: Started, verb: string, body?: object) =>
  (await request(body ? 'POST' : 'GET', `/v1/authentications/${action.id}/${verb}`, undefined, body)).body;
const answer = (payment: Started, type: string) =>
  frame(payment, 'answer', { type, browser: BROWSER, acceptHeader: 'text/html', completed: true });
const postForm = (url: string, fields: Record<string, string>) =>
  fetch(url, { method: 'POST', body: new URLSearchParams(fields), redirect: 'manual' });

function cresFor({ id }: Started, encoding: BufferEncoding = 'base64url') {
  const { threeDSServerTransID, acsTransID } = bank.entry(id)!.report;
  return Buffer.from(
    JSON.stringify({ messageType: 'CRes', threeDSServerTransID, acsTransID, transStatus: 'Y' }),
  ).toString(encoding);
}
const postCres = (payment: Started, cres = cresFor(payment)) =>
  postForm(bank.entry(payment.id)!.urls.challenge, { cres });
const typeCode = ({ id }: Started, code: string) =>
  postForm(`${bank.origin}/3ds/answer`, { transaction: bank.entry(id)!.report.acsTransID, code });

/** A payment whose challenge is on the screen. */
async function challenged(order: object = {}, payment?: Started): Promise<Started> {
  const started = payment ?? (await pay(CHALLENGE, order));
  await postForm(`${bank.origin}/3ds/challenge`, (await answer(started, 'method')).step.fields);
  return started;
}

test.each([
  ['4000000000003055', 'succeeded', 'authenticated', '05', true],
  ['4000000000003063', 'succeeded', 'attempted', '06', true],
  ['4000000000003089', 'succeeded', 'unavailable', '07', false],
  ['4000000000003071', 'failed', 'rejected', '07', false],
])('%s has %s as %s, with ECI %s', async (number, status, result, eci, liabilityShift) => {
  const payment = await pay(number);
  expect((await frame(payment, 'state')).step).toEqual({ type: 'browser_data' });
  expect((await answer(payment, 'browser_data')).status).toBe(status);
  expect(await read(payment.id)).toMatchObject({
    status,
    outcome: { threeDSecure: { result, eci, liabilityShift } },
  });
});

test("the bank gets the browser's data in EMV's formats", async () => {
  const { id } = await challenged();
  expect(bank.entry(id)?.browser).toMatchObject({
    browserAcceptHeader: 'text/html',
    browserIP: '127.0.0.1',
    browserLanguage: 'zh-Hant',
    browserColorDepth: '24',
    browserTZ: '-330',
  });
});

test('the Method counts as completed only if its notification came', async () => {
  const [notified, silent] = [await pay(CHALLENGE), await pay(CHALLENGE)];
  const { threeDSMethodData } = (await frame(notified, 'state')).step.fields;
  for (const payment of [notified, silent]) {
    await postForm(bank.entry(payment.id)!.urls.method, { threeDSMethodData });
    await answer(payment, 'method');
  }
  expect([notified, silent].map(({ id }) => bank.entry(id)?.threeDSCompInd)).toEqual(['Y', 'N']);
});

test("the bank's report alone completes the payment, and no webhook holds the action", async () => {
  const payment = await challenged({ capture: false });
  await typeCode(payment, '123456');
  expect(await read(payment.id)).toMatchObject({
    status: 'authorized',
    authentication: { status: 'succeeded' },
  });
  const sent = await events(payment.id);
  expect(sent.map(({ type }) => type)).toEqual(['payment.requires_action', 'payment.authorized']);
  expect(JSON.stringify([sent, node.logs])).not.toContain(payment.action.id);
});

test('a merchant can ask for a challenge, and Mastercard has its own ECI', async () => {
  const payment = await pay('5555555555554444', { threeDSecure: 'challenge' });
  await answer(payment, 'browser_data');
  await typeCode(payment, '123456');
  expect((await read(payment.id)).outcome.threeDSecure).toMatchObject({ flow: 'challenge', eci: '02' });
});

describe('a CRes', () => {
  test('that is made up authorises nothing, and the real challenge still works', async () => {
    const payment = await challenged();
    for (const cres of [cresFor(payment), 'bnVsbA', '%%%', ''])
      expect((await postCres(payment, cres)).status).toBe(200);
    await request('POST', new URL(bank.entry(payment.id)!.urls.result).pathname, undefined, {
      transStatus: 'Y',
    });
    expect((await read(payment.id)).status).toBe('requires_action');
    await typeCode(payment, '123456');
    expect((await read(payment.id)).status).toBe('succeeded');
  });

  test('that is replayed, on its own payment or another, changes nothing', async () => {
    const [passed, failed, waiting] = [await challenged(), await challenged(), await challenged()];
    await typeCode(passed, '123456');
    await typeCode(failed, '000000');
    line.calls.length = 0;
    for (const payment of [passed, failed, waiting]) await postCres(payment, cresFor(passed));
    await postCres(failed);
    expect(line.calls).toEqual([]);
    const statuses = await Promise.all(
      [passed, failed, waiting].map(async ({ id }) => (await read(id)).status),
    );
    expect(statuses).toEqual(['succeeded', 'failed', 'requires_action']);
  });

  test("in padded base64 fetches the result, if the bank's report was lost", async () => {
    const payment = await challenged();
    line.faults.push('lose_request');
    await typeCode(payment, '123456');
    expect((await read(payment.id)).status).toBe('requires_action');
    await postCres(payment, cresFor(payment, 'base64'));
    expect((await read(payment.id)).status).toBe('succeeded');
  });

  test('reaches the processor at most 20 times', async () => {
    const payment = await pay(CHALLENGE);
    line.calls.length = 0;
    await challenged({}, payment);
    for (let times = 0; times < 25; times++) await postCres(payment);
    expect(line.calls).toHaveLength(20);
  });
});

describe('an action', () => {
  test('opens only its own payment', async () => {
    const [one, other] = [await pay(CHALLENGE), await pay(CHALLENGE)];
    const id = other.action.id.slice(0, 30) + one.action.id.slice(30);
    expect((await frame({ ...one, action: { id } }, 'end', { status: 'cancelled' })).error.code).toBe(
      'invalid_action',
    );
    expect((await read(other.id)).action).toEqual(other.action);
  });

  test.each(['the job', 'the frame'])('expires after ten minutes, noticed by %s', async (who) => {
    const payment = await challenged();
    await after(9 * MINUTE);
    expect((await read(payment.id)).status).toBe('requires_action');
    node.advanceClock(MINUTE);
    await (who === 'the job' ? after(0) : frame(payment, 'state'));
    await typeCode(payment, '123456');
    await postCres(payment);
    expect(await read(payment.id)).toMatchObject({
      status: 'failed',
      authentication: { status: 'timed_out' },
    });
    expect(bank.entry(payment.id)?.captured).toBe(0);
  });

  test('whose cancellation got lost is cancelled again, whatever the bank reports meanwhile', async () => {
    const payment = await challenged();
    line.faults.push('lose_request');
    await frame(payment, 'end', { status: 'cancelled' });
    await request('POST', new URL(bank.entry(payment.id)!.urls.result).pathname);
    await after(MINUTE);
    expect([(await read(payment.id)).status, bank.entry(payment.id)?.report.status]).toEqual([
      'cancelled',
      'cancelled',
    ]);
  });

  test('cannot cancel what the bank has just approved', async () => {
    const payment = await challenged();
    line.faults.push('lose_request');
    await typeCode(payment, '123456');
    expect((await frame(payment, 'end', { status: 'cancelled' })).status).toBe('succeeded');
    expect((await act(payment.id, 'cancel')).body.error.code).toBe('invalid_payment_state');
  });

  test.each([
    ['method', 'answer', 'challenge'],
    ['end', 'end', 'cancelled'],
  ])('has no result while the processor is silent about its %s', async (_, verb, outcome) => {
    const payment = await pay(CHALLENGE);
    line.faults.push('lose_reply');
    expect(
      await (verb === 'end' ? frame(payment, verb, { status: 'cancelled' }) : answer(payment, 'method')),
    ).toEqual({});
    expect((await read(payment.id)).status).toBe('processing');
    await after(3 * SECOND);
    const state = await frame(payment, 'state');
    expect(state.status ?? state.step.type).toBe(outcome);
  });

  test('is refused by the bank if the challenge does not start within 30 seconds', async () => {
    const payment = await pay(CHALLENGE);
    const { fields } = (await answer(payment, 'method')).step;
    node.advanceClock(31 * SECOND);
    expect(await (await postForm(`${bank.origin}/3ds/challenge`, fields)).text()).not.toContain(
      'Verification code',
    );
  });
});

test('during a challenge, the master key opens no security code', async () => {
  const token = await node.tokenize({ number: CHALLENGE, cvv: '739' });
  const payment = (await api('POST', '/v1/payments', { amount: 5, currency: 'EUR', token, save: true })).body;
  const { db } = service.store;
  const row = await db
    .selectFrom('instrumentsToSave')
    .selectAll()
    .where('id', '=', payment.id)
    .executeTakeFirstOrThrow();
  const held = await unseal<{ card: object }>(service.keyring, db, 'instrumentsToSave', row);
  expect(held.card).toEqual({
    ...VISA,
    number: CHALLENGE,
    cvv: undefined,
    brand: 'visa',
    networks: ['visa'],
  });
  const stored = await db
    .selectFrom('payments')
    .selectAll()
    .where('id', '=', payment.id)
    .executeTakeFirstOrThrow();
  expect([stored.sealed, stored.details.includes('"739"')]).toEqual([null, false]);
  expect(
    await db.selectFrom('tokens').select('sealed').where('id', '=', token.slice(0, 30)).execute(),
  ).toEqual([{ sealed: null }]);

  await typeCode(await challenged({}, payment), '123456');
  expect(await read(payment.id)).toMatchObject({
    outcome: { cvv: 'match' },
    paymentMethod: expect.stringMatching(/^pm_/),
  });
});
