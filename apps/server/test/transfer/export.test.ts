import { existsSync, readFileSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DAY } from '../../src/time.ts';
import { exportCards } from '../../src/transfer/export/run.ts';
import { operatorOf } from '../support/operator.ts';
import { serviceForFile } from '../support/per-file.ts';
import { startService } from '../support/service.ts';
import { openArchive } from './support/archives.ts';
import { authority, fileOf, issue, newPath, openssl, revocationList } from './support/authority.ts';
import { cardNumber, emptyVault, QUIET, readSheet } from './support/vault.ts';

const started = await serviceForFile();
const root = authority('Root');
const { certificate, key } = issue(root);
const trust = { certificate, ca: root.certificate, crl: [revocationList(root)] };
const TRUST_FLAGS = ['--certificate', certificate, '--ca', trust.ca, '--crl', trust.crl[0]];

const exportOf = (vault, options = {}) =>
  exportCards(started.service, vault.scope, { ...trust, out: newPath(), ...options }, QUIET);
const csvOf = (count: number, from = 0) =>
  fileOf(
    `number,expiry\n${Array.from({ length: count }, (_, i) => `${cardNumber(from + i)},03/30\n`).join('')}`,
  );

async function save(vault, token: object, more = {}) {
  const { id } = (await started.request('POST', '/v1/tokens', vault.publishableKey, token)).body;
  return (await vault.api('POST', '/v1/payment-methods', { token: id, ...more })).body;
}

test('openssl and tar open the archive, and find the format', async () => {
  const vault = await emptyVault(started);
  await (await emptyVault(started)).import(csvOf(1));
  const card = { number: '4242424242424242', expMonth: 3, expYear: 2040, cvv: '123', name: 'Zoë' };
  const saved = await save(vault, { type: 'card', card }, { metadata: { plan: 'gold' } });
  await vault.api('PATCH', `/v1/payment-methods/${saved.id}`, { card: { expYear: 2041 } });
  await save(vault, { type: 'bank_account', bankAccount: { iban: 'DE89370400440532013000' } });
  await vault.import(csvOf(1100));

  const out = newPath('.tgz');
  const summary = await operatorOf(started.env)('export', ...TRUST_FLAGS, ...vault.flags, '--out', out);
  expect(summary).toMatchObject({ exported: 1101, skipped: 1, file: out, warnings: [] });
  expect(statSync(out).mode & 0o777).toBe(0o600);

  const { files, manifest, records, checksum } = await openArchive(out, key);
  const shown = (flags: string) =>
    openssl(`x509 -noout ${flags} -in`, certificate).toString().trim().split('=')[1];
  expect(files).toEqual(['manifest.json', 'records.jsonl.enc']);
  expect(manifest).toMatchObject({
    version: '1.0',
    export_id: expect.stringMatching(/^[\da-f-]{36}$/),
    created_at: expect.stringMatching(/^\d{4}-.*Z$/),
    guardian_instance: expect.any(String),
    encryption: {
      algorithm: 'RSA-OAEP-256',
      recipient: {
        subject: 'C=DE, O=Next Vault, CN=cards',
        issuer: 'CN=Root',
        serial: shown('-serial').match(/../g)!.join(':'),
        fingerprint: `sha256:${shown('-fingerprint -sha256')}`,
      },
    },
    content: { record_count: 1101, checksum },
  });
  expect(new Set(records.map((record) => record.card.account_number)).size).toBe(1101);
  expect(records[0]).toEqual({
    id: saved.id,
    created_at: saved.createdAt,
    card: {
      account_number: card.number,
      expiry_month: 3,
      expiry_year: 2041,
      cardholder_name: 'Zoë',
      scheme: 'visa',
    },
    metadata: { plan: 'gold' },
  });
  expect(await vault.audited('export.')).toMatchObject([
    {
      action: 'export.start',
      actor: expect.stringMatching(/^operator:/),
      detail: { recipient: summary.recipient },
    },
    { action: 'export.finish', subject: manifest.export_id, detail: { exported: 1101, checksum } },
  ]);
});

test('a round trip into a second vault keeps cards, customers and metadata', async () => {
  const vault = await emptyVault(started);
  const person = { name: 'Ann', email: 'ann@example.com', metadata: { tier: '1' } };
  const customer = (await vault.api('POST', '/v1/customers', person)).body.id;
  const card = {
    number: '4000002500001001',
    expMonth: 3,
    expYear: 2040,
    cvv: '123',
    name: '山田',
    postalCode: '01234',
  };
  const metadata = { 'a.b': ' =x\n', empty: '', number: '7' };
  const saved = await save(
    vault,
    { type: 'card', card: { ...card, network: 'cartes-bancaires' } },
    { customer, metadata },
  );
  await save(vault, { type: 'card', card: { number: '5555555555554444' } });
  await vault.import(fileOf('pan,exp,network_transaction_id\n378282246310005,01/15,016150703802094'));

  const other = await startService();
  onTestFinished(() => other.close());
  const second = await emptyVault(other);
  const summary = await second.import((await exportOf(vault)).file, { key });
  expect(summary).toMatchObject({ imported: 3, rejected: 0 });
  expect(await second.cards()).toEqual(await vault.cards());
  const [mapped] = readSheet(summary.map!);
  expect(mapped).toMatchObject({ old_id: saved.id, old_customer_id: customer });
  expect((await second.api('GET', `/v1/payment-methods/${mapped.new_id}`)).body.metadata).toEqual(metadata);
  expect((await second.api('GET', `/v1/customers/${mapped.new_customer_id}`)).body).toMatchObject(person);
  const rows = await other.service.store.db.selectFrom('paymentMethods').selectAll().orderBy('id').execute();
  expect(rows[2].networkTransactionId).toBe('016150703802094');
});

test('writes the kind that is made for import when asked', async () => {
  const vault = await emptyVault(started);
  const [{ new_id }] = readSheet((await vault.import(csvOf(1))).map!);
  const { files, manifest, records } = await openArchive(
    (await exportOf(vault, { forImport: 'next.example' })).file,
    key,
  );
  expect(files).toEqual(['manifest.json', 'tokens.jsonl.enc']);
  expect(manifest).toMatchObject({ import_id: expect.any(String), target_guardian_instance: 'next.example' });
  expect(records).toEqual([{ card: expect.any(Object), metadata: { cardframe_id: new_id } }]);
});

test('filters by date, and a later export can carry on where one ended', async () => {
  const vault = await emptyVault(started);
  onTestFinished(() => started.advanceClock(-4 * DAY));
  const days = [];
  for (const index of [0, 1]) {
    const [{ new_id }] = readSheet((await vault.import(csvOf(1, index))).map!);
    days.push((await vault.api('GET', `/v1/payment-methods/${new_id}`)).body.createdAt.slice(0, 10));
    started.advanceClock(2 * DAY);
  }
  const numbers = async (period: object) =>
    (await openArchive((await exportOf(vault, period)).file, key)).records.map(
      ({ card }) => card.account_number,
    );
  expect(await numbers({ to: days[0] })).toEqual([cardNumber(0)]);
  expect(await numbers({ from: days[1], to: days[1] })).toEqual([cardNumber(1)]);
  expect(await numbers({ to: '2001-01-01T00:00+02:00' })).toEqual([]);

  const { until } = await exportOf(vault);
  await vault.import(csvOf(1, 2));
  expect(await numbers({ from: until })).toEqual([cardNumber(2)]);
  await expect(numbers({ from: '01/02/2026' })).rejects.toThrow(/--from must be a day/);
  await expect(numbers({ to: '2026-02-30' })).rejects.toThrow(/--to must be a day/);
  await expect(numbers({ from: days[1], to: days[0] })).rejects.toThrow(/before --to/);
});

test('neither the spool nor the archive ever holds a clear card', async () => {
  const vault = await emptyVault(started);
  await vault.import(csvOf(3));
  const handle = await open(certificate);
  const appended = vi.spyOn(Object.getPrototypeOf(handle), 'appendFile');
  onTestFinished(() => appended.mockRestore());
  await handle.close();

  const { file } = await exportOf(vault);
  await (await emptyVault(started)).import(file, { key });
  const spooled = Buffer.concat(appended.mock.calls.map(([bytes]) => Buffer.from(bytes)));
  expect(spooled.length).toBeGreaterThan(1000);
  expect(Buffer.concat([spooled, gunzipSync(readFileSync(file))]).includes(cardNumber(0))).toBe(false);
});

test('a refused export writes nothing and is audited, and no file is replaced', async () => {
  const vault = await emptyVault(started);
  const out = newPath();
  await expect(exportOf(vault, { out, ca: authority('Other').certificate })).rejects.toThrow(
    /does not chain/,
  );
  expect(existsSync(out)).toBe(false);
  expect(await vault.audited('export.')).toMatchObject([{ action: 'export.refuse' }]);
  await expect(exportOf(vault, { out: certificate })).rejects.toThrow(/exists/);
});
