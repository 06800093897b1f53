import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startService } from '@cardframe/testing';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, cardframe } from '../support/cli.ts';
import { operatorOf } from '../support/operator.ts';
import { serviceForFile } from '../support/per-file.ts';
import { fileOf } from './support/authority.ts';
import { cardNumber, emptyVault, readSheet } from './support/vault.ts';

const started = await serviceForFile();
const operator = operatorOf(started.env);
const csvOf = (count: number) =>
  `id,number,expiry,customer_id\n${Array.from({ length: count }, (_, i) => `c${i},${cardNumber(i)},03/40,u${i % 700}\n`).join('')}`;

test('beside "cardframe dev", with no more flags, an imported card can pay at once', async () => {
  const dev = await startService();
  onTestFinished(() => dev.stop());
  const summary = await dev.cli(
    'import',
    fileOf('id,number,expiry\nold,4242424242424242,03/40\nbad,4242,03/40'),
  );
  expect(summary).toMatchObject({ imported: 1, rejected: 1, reasons: { invalid_number: 1 }, mode: 'test' });
  const [{ old_id, new_id }] = readSheet(summary.map);
  expect(old_id).toBe('old');
  const reply = await fetch(`${dev.origin}/v1/payments`, {
    method: 'POST',
    headers: { authorization: `Bearer ${dev.secretKey}`, 'content-type': 'application/json' },
    body: JSON.stringify({ amount: 500, currency: 'EUR', paymentMethod: new_id }),
  });
  expect(await reply.json()).toMatchObject({ status: 'succeeded' });
});

test('imported cards are payment methods like any other, expired or not', async () => {
  const vault = await emptyVault(started);
  const { map } = await vault.import(
    fileOf(
      'token,number,expiry,customer_id,customer_name,email,metadata.plan\n' +
        'a,4242424242424242,01/15,u1,Ann,ann@example.com,gold\nb,5555555555554444,03/40,u1,,,',
    ),
  );
  const [first, second] = readSheet(map!);
  const token = await started.tokenize({}, vault.publishableKey);
  const typed = (await vault.api('POST', '/v1/payment-methods', { token })).body;
  expect((await vault.api('GET', `/v1/payment-methods/${first.new_id}`)).body).toMatchObject({
    card: { brand: 'visa', last4: '4242', expMonth: 1, expYear: 2015 },
    fingerprint: typed.fingerprint,
    customer: second.new_customer_id,
    metadata: { plan: 'gold' },
  });
  expect((await vault.api('GET', '/v1/customers')).body.data).toMatchObject([
    { name: 'Ann', email: 'ann@example.com' },
  ]);
  expect((await started.api('GET', `/v1/payment-methods/${first.new_id}`)).status).toBe(404);
  expect(await vault.audited('import.')).toMatchObject([
    { action: 'import.start' },
    { detail: { imported: 2 } },
  ]);
});

test('a dry run gives the counts of the real one, and changes nothing', async () => {
  const vault = await emptyVault(started);
  const file = fileOf(`${csvOf(1500)}c0,${cardNumber(0)},03/40,u0\nbad,1,03/40`);
  const counts = { imported: 1500, duplicates: 1, rejected: 1 };
  expect(await vault.import(file, { dryRun: true })).toMatchObject({ ...counts, dryRun: true, map: null });
  expect([await vault.cards(), await vault.audited('import.')]).toEqual([[], []]);
  expect(await vault.import(file)).toMatchObject(counts);
  expect(await vault.import(file, { dryRun: true })).toMatchObject({ imported: 0, duplicates: 1501 });
});

test('a file can be mended, sorted and saved in another format between runs', async () => {
  const vault = await emptyVault(started);
  const [a, b] = [cardNumber(1), cardNumber(2)];
  await vault.import(fileOf(`number,expiry,name\n${a},03/40,Ann\n${b},never,Bob`));
  const mended = `{"pan":"${b}","exp":"2040-03","name":"Bob"}\n{"pan":"${a}","exp":"2040-03","name":"Ann"}`;
  expect(await vault.import(fileOf(mended))).toMatchObject({ imported: 1, duplicates: 1 });
  expect(await vault.cards()).toHaveLength(2);
});

test('one number under two ids is two payment methods, and a later expiry updates its own', async () => {
  const vault = await emptyVault(started);
  const file = (a: string, b: string) =>
    fileOf(`id,number,expiry\na,${cardNumber(1)},${a}\nb,${cardNumber(1)},${b}`);
  expect(await vault.import(file('03/30', '03/30'))).toMatchObject({ imported: 2 });
  expect(await vault.import(file('04/33', '01/29'))).toMatchObject({
    imported: 0,
    updated: 1,
    duplicates: 1,
  });
  expect(await vault.cards()).toMatchObject([
    { expMonth: 4, expYear: 2033 },
    { expMonth: 3, expYear: 2030 },
  ]);
});

test('after a crash, a second run adds only what is missing, and maps all', async () => {
  const vault = await emptyVault(started);
  const csv = csvOf(2000);
  const child = spawn(process.execPath, [BIN, 'import', '-', ...vault.flags], {
    env: { ...process.env, ...started.env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  // Its input stays open, so it cannot finish. Progress shows that a batch is in.
  child.stdin.on('error', () => {}).write(csv.slice(0, csv.length * 0.7));
  expect(String(await once(child.stderr, 'data'))).toMatch(/^Rows read: 500/);
  child.kill('SIGKILL');
  await once(child, 'close');
  const before = (await vault.cards()).length;
  expect(before).toBeGreaterThan(0);

  const summary = await operator('import', fileOf(csv), ...vault.flags);
  expect(summary).toMatchObject({ imported: 2000 - before, duplicates: before });
  expect(await vault.cards()).toHaveLength(2000);
  const map = readSheet(summary.map);
  expect(new Set(map.map((row) => row.new_id)).size).toBe(2000);
  expect(new Set(map.map((row) => row.new_customer_id)).size).toBe(700);
});

test('two runs at once import each card once', async () => {
  const vault = await emptyVault(started);
  const file = fileOf(csvOf(1500));
  const runs = await Promise.all([1, 2].map(() => operator('import', file, ...vault.flags)));
  expect(runs[0].imported + runs[1].imported).toBe(1500);
  expect(await vault.cards()).toHaveLength(1500);
});

test('without --json it names each bad row, and only an unreadable file fails the command', async () => {
  const { flags } = await emptyVault(started);
  const file = fileOf('Plastic,expiry\n4242424242424242,03/40\n4242424242424240,03/40');
  expect(await cardframe(['import', file, ...flags], started.env)).toMatchObject({ code: 1 });
  const { code, stdout } = await cardframe(
    ['import', file, ...flags, '--column', 'number=Plastic'],
    started.env,
  );
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /Line 3 \(\*{4}4240\): A spreadsheet has rounded.*\nImported 1 card in test mode; 1 row rejected/,
  );
});
