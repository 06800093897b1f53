import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { serviceForFile } from '../support/per-file.ts';
import { storedBytes } from '../support/stored-bytes.ts';
import { fileOf, newPath } from './support/authority.ts';
import { cardNumber, emptyVault, readSheet } from './support/vault.ts';

const started = await serviceForFile();
const importText = async (content: string, options = {}) =>
  (await emptyVault(started)).import(fileOf(content), options);
const YEAR = new Date().getUTCFullYear();

test.each(
  [
    ['4.24242E+15,03/30', 'rounded_number'],
    ['"4,24242E+15",03/30', 'rounded_number'],
    ['4242424242424240,03/30', 'rounded_number'],
    ['"4,242,424,242,424,240",03/30', 'rounded_number'],
    ['6205500000000000000,03/30', 'rounded_number'],
    ['4242********4242,03/30', 'masked_number'],
    ['4242424242424241,03/30', 'invalid_number'],
    ['nonsense', 'invalid_number'],
    [',03/30', 'missing_number'],
    ['4242424242424242,', 'missing_expiry'],
    ['4242424242424242,13/30', 'invalid_expiry'],
    ['4242424242424242,04/05/2030', 'invalid_expiry'],
    [`4242424242424242,12/30/${YEAR}`, 'invalid_expiry'],
    ['4242424242424242,03/30,Smith, Ann', 'malformed_row'],
    ['4242424242424242,03/30,"Ann', 'malformed_row'],
    [`4242424242424242,03/30,${'n'.repeat(201)}`, 'invalid_field'],
    [`4242424242424242,03/30,${'n'.repeat(300_000)}`, 'malformed_row'],
  ].map(([row, code]) => ({ row, code, shown: row.slice(0, 40) })),
)('$shown is reported as $code, and the rows around it go in', async ({ row, code }) => {
  const summary = await importText(
    `Title\nnumber,expiry,name\n${cardNumber(1)},03/30,"Two\nlines"\n\n${row}\n${cardNumber(2)},03/30,"Bob"\n`,
  );
  expect(summary).toMatchObject({
    imported: 2,
    rejected: 1,
    reasons: { [code]: 1 },
    rejections: [{ line: 6, code }],
  });
  expect(readSheet(summary.report!)).toMatchObject([{ line: '6', code }]);
  expect(JSON.stringify(summary.rejections) + readFileSync(summary.report!)).not.toMatch(/\d{7}/);
});

test('a bad row whose id starts like a comment is still reported', async () => {
  expect(await importText('id,pan,exp\n#1,,03/30\n#2,4.24242E+15,0330\n# a note')).toMatchObject({
    rejected: 2,
  });
});

test('two stray quotes do not swallow the cards between them', async () => {
  const names = ['"Ann', 'Bob', 'Cy"'];
  const summary = await importText(
    `pan,exp,name\n${names.map((name, i) => `${cardNumber(i)},03/30,${name}\n`).join('')}`,
  );
  expect(summary).toMatchObject({ imported: 2, rejections: [{ line: 2, code: 'malformed_row' }] });
});

test('a rounded number that passes the check digit is known by its company', async () => {
  const file = 'pan,exp\n4242420000000000,03/30\n5105105105105100,03/30\n';
  expect(await importText(file)).toMatchObject({ imported: 2 });
  expect(await importText(`${file}5555560000000000,03/30`)).toMatchObject({
    imported: 1,
    reasons: { rounded_number: 2 },
  });
});

test('a broken JSON line is reported without being quoted', async () => {
  const good = JSON.stringify({ number: cardNumber(1), expiry: '03/30' });
  const deep = `{"a":${'['.repeat(50_000)}`;
  const summary = await importText(
    [good.slice(0, -3), good, '[1]', deep, '{"number":4.24242e+15}'].join('\n'),
  );
  expect(summary).toMatchObject({ imported: 1, reasons: { malformed_row: 3, rounded_number: 1 } });
  expect(summary.rejections.map(({ line }) => line)).toEqual([1, 3, 4, 5]);
  expect(JSON.stringify(summary)).not.toContain(cardNumber(1));
});

test('the summary lists a thousand rejections, and the report all', async () => {
  const summary = await importText(`pan,exp\n${'4242424242424241,03/30\n'.repeat(1200)}`);
  expect(summary.rejected).toBe(1200);
  expect(summary.rejections).toHaveLength(1000);
  expect(readSheet(summary.report!).at(-1)).toMatchObject({ line: '1201', card: '****4241' });
});

test('no id becomes a formula in the map or the report', async () => {
  const ids = ['=1+1', '+1', '-2+3', '@SUM(A1)', 'a;=1+1', 'a,"b"'];
  const rows = (expiry: string) =>
    ids.map((id) => `"${id.replaceAll('"', '""')}",${cardNumber(1)},${expiry}\n`).join('');
  const { map, report } = await importText(`id,pan,exp\n${rows('03/30')}${rows('never')}`);
  for (const sheet of [map!, report!]) {
    expect(readSheet(sheet).map((row) => row.old_id)).toEqual([
      "'=1+1",
      "'+1",
      "'-2+3",
      "'@SUM(A1)",
      "a;'=1+1",
      'a,"b"',
    ]);
  }
});

test('a card number in another column reaches no file in the clear, and a long id survives', async () => {
  const [own, other] = ['4000056655665556', '5555 5555 5555 4444'];
  const summary = await importText(
    [
      'id,pan,exp,customer,customer_name,metadata.note,CVV,metadata.cvc',
      `x${own}1,${own},03/30,${own},${own},was ${other} 03/30,qzq,qzq`,
      `8415736344864224,${own},03/30`,
      `${own},123,03/30`,
    ].join('\n'),
  );
  expect(summary).toMatchObject({
    imported: 2,
    rejected: 1,
    warnings: [expect.stringContaining('security codes')],
  });
  expect(summary.rejections[0].number).toBeUndefined();
  expect(readSheet(summary.map!)[1].old_id).toBe('8415736344864224');
  const written = [
    JSON.stringify(summary),
    readFileSync(summary.map!),
    readFileSync(summary.report!),
    await storedBytes(started),
  ].join();
  for (const secret of [own, other, '"qzq"']) expect(written).not.toContain(secret);
});

test('the map replaces an earlier map, and nothing else', async () => {
  const vault = await emptyVault(started);
  const content = `pan,exp\n${cardNumber(1)},03/30`;
  const file = fileOf(content);
  await expect(vault.import(file, { map: file })).rejects.toThrow(/not from an earlier import/);
  expect(readFileSync(file, 'utf8')).toBe(content);
  expect(await vault.cards()).toEqual([]);

  const map = newPath();
  await vault.import(file, { map });
  await vault.import(file, { map });
  expect(readSheet(map)).toMatchObject([{ status: 'duplicate' }]);
});
