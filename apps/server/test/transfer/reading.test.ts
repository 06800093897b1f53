import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { serviceForFile } from '../support/per-file.ts';
import { fileOf, scratch } from './support/authority.ts';
import { emptyVault, readSheet } from './support/vault.ts';

const started = await serviceForFile();

const ANN = { number: '4242424242424242', expMonth: 3, expYear: 2030, name: 'Zoë Müller' };
const BOB = { number: '378282246310005', expMonth: 12, expYear: 2019, name: 'Bob Brown' };
const ROWS = '4242424242424242,03/30,Zoë Müller\n378282246310005,12/19,Bob Brown\n';
const CSV = `number,expiry,name\n${ROWS}`;
const JSONL = `${JSON.stringify(ANN)}\n${JSON.stringify(BOB)}\n`;
const split = (header: string, month = '3', year = '2030') =>
  `${header}\n4242424242424242,${month},${year},Zoë Müller\n378282246310005,12,2019,Bob Brown`;

async function importText(content: string | Buffer, options = {}) {
  const vault = await emptyVault(started);
  return { ...(await vault.import(fileOf(content), options)), cards: await vault.cards() };
}

test.each(
  Object.entries({
    'plain CSV': CSV,
    'a byte-order mark': `\ufeff${CSV}`,
    'UTF-16 with tabs': iconv.encode(CSV.replaceAll(',', '\t'), 'utf-16le', { addBOM: true }),
    'UTF-16 without a mark': iconv.encode(CSV, 'utf-16be'),
    'Windows-1252 with semicolons': iconv.encode(CSV.replaceAll(',', ';'), 'windows-1252'),
    'a stray byte in UTF-8': Buffer.from(
      Buffer.from(CSV).toString('latin1').replace('\xc3\xab', '\xeb'),
      'latin1',
    ),
    'decomposed accents': CSV.normalize('NFD'),
    'a declared separator': `sep=~\n${CSV.replaceAll(',', '~')}`,
    'returns for line ends': CSV.replaceAll('\n', '\r'),
    'a title, empty rows and a footer': `Card export, "March"\nCard number,all\n\n${CSV.replaceAll('\n', '\r\n,,\r\n')}Total,2,\n\x1a`,
    'a Markdown table': `| number | expiry | name |\n|--|--|--|\n${ROWS.replaceAll(',', ' | ').replace(/^.+$/gm, '| $& |')}`,
    'two files joined': CSV.replace('\n3782', '\n\ufeffnumber,expiry,name\n3782'),
    'every cell quoted and padded': CSV.replace(/[^,\n]+/g, ' "$&" '),
    'line breaks in cells': CSV.replace('number', '"Card\nNumber"').replace('Zoë Müller', '"Zoë\r\nMüller"'),
    'cells guarded as text': CSV.replace(/4242\d+/, '"=""$&"""').replace('3782', "'3782"),
    'numbers in groups': CSV.replace(/4242\d+/, '4242 4242-4242\u00a04242'),
    'numbers as decimals': CSV.replace(/4242\d+/, '$&.00').replace(/3782\d+/, '3.78282246310005E+14'),
    'dates from a spreadsheet': CSV.replace('03/30', 'Mar-30').replace('12/19', '43800'),
    'the year first': CSV.replace('expiry', 'Expiry (YYMM)')
      .replace('03/30', '3003')
      .replace('12/19', '1912'),
    'German names': `KARTENNUMMER,Gültig bis,Karteninhaber\n${ROWS}`,
    'short names': `CC #,Exp. Date MM/YY,Name on Card\n${ROWS}`,
    'names in camel case': split('CardNumber,ExpiryMonth,ExpiryYear,HolderName'),
    'dotted names': split('card.number,card.exp_month,card.exp_year,card.name', 'March', '30'),
    'a month and year as decimals': split('pan,month,year,name', '3.0', '"2,030"'),
    'first and last names': `cc_number,cc_exp,first_name,last_name\n${ROWS.replaceAll(' ', ',')}`,
    gzip: gzipSync(CSV),
    'JSON Lines': JSONL,
    'JSON Lines in UTF-16': iconv.encode(JSONL, 'utf-16le', { addBOM: true }),
    'JSON Lines with bare numbers': JSONL.replace(/"(\d+)"/g, '$1'),
    'JSON Lines with comments and commas': `// cards\n${JSONL.replaceAll('}', ',"zip":NaN,},\n')}`,
    'a JSON array': JSON.stringify([ANN, BOB]),
    'an indented JSON array': JSON.stringify([{ card: ANN, note: '}' }, { card: BOB }], null, 2),
  }),
)('%s gives the same cards', async (_, content) => {
  expect(await importText(content)).toMatchObject({ imported: 2, rejections: [], cards: [ANN, BOB] });
});

test('the operator can name columns, or give a missing header', async () => {
  const column = { number: 'plastic', expiry: 'Until' };
  expect((await importText(`Plastic,Until,name\n${ROWS}`, { column })).cards).toMatchObject([ANN, BOB]);
  const header = 'number,expiry,name';
  expect((await importText(ROWS.replaceAll(',', ';'), { header })).cards).toMatchObject([ANN, BOB]);
});

test.each([
  ['windows-1251', 'Анна Иванова'],
  ['windows-1250', 'Łukasz Dąbrowski'],
  ['shift_jis', '表 太郎'],
  ['gbk', '王小明'],
])('%s is not guessed at, and is read once it is named', async (encoding, name) => {
  for (const text of [CSV, JSONL]) {
    const vault = await emptyVault(started);
    const file = fileOf(iconv.encode(text.replace(ANN.name, name), encoding));
    expect(await vault.import(file)).toMatchObject({ imported: 1, reasons: { unknown_encoding: 1 } });
    expect(await vault.import(file, { encoding })).toMatchObject({ imported: 1, duplicates: 1 });
    expect(await vault.cards()).toMatchObject([BOB, { ...ANN, name }]);
  }
});

test('a guess at the Western code page is told', async () => {
  const { warnings } = await importText(iconv.encode(CSV, 'latin1'));
  expect(warnings).toEqual([expect.stringMatching(/Line 2 .*windows-1252.*--encoding/)]);
});

test('a header can say that the year is first where the value cannot', async () => {
  expect((await importText('pan,exp YYMM\n4242424242424242,1203')).cards).toMatchObject([
    { expMonth: 3, expYear: 2012 },
  ]);
});

test('a column called just "customer" may hold ids or names', async () => {
  const { map, cards } = await importText(
    `pan,exp,Customer\n${ANN.number},03/30,cus_7\n${BOB.number},12/19,Bob Brown`,
  );
  expect(readSheet(map!).map((row) => row.old_customer_id)).toEqual(['cus_7', '']);
  expect(cards[1]).toMatchObject(BOB);
});

test('a JSON number keeps all of its 19 digits', async () => {
  const { cards } = await importText('{"number":6205500000000000004,"expiry":"03/30"}');
  expect(cards).toMatchObject([{ number: '6205500000000000004' }]);
});

test('beside a card\'s own token, "id" is the customer\'s', async () => {
  const { map } = await importText(
    'id,credit_card.token,credit_card.number,credit_card.expiration_date\n7,ab12,4242424242424242,03/2030',
  );
  expect(readSheet(map!)).toMatchObject([{ old_id: 'ab12', old_customer_id: '7' }]);
});

test.each([
  ['', /is empty/],
  [ROWS, /above the first card, on line 1.*--header/],
  [`number,name\n${ROWS}`, /no expiry column/],
  ['PK\x03\x04...', /workbook/],
  ['-----BEGIN PGP MESSAGE-----\n', /gpg --decrypt/],
  [JSON.stringify({ cards: [ANN] }, null, 2), /nested in one JSON document/],
  ['x'.repeat(300_000), /over 256 KB/],
  [gzipSync(CSV).subarray(0, 30), /cut short/],
  [gzipSync(Buffer.alloc(2 ** 25, 'x')), /unpacks to over/],
])('a file that cannot be read is refused with the cause (%#)', async (content, cause) => {
  const error = await importText(content).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'OperatorError', message: expect.stringMatching(cause) });
  expect(error.message).not.toContain(ANN.number);
});

test('a wrong path or encoding is named', async () => {
  const vault = await emptyVault(started);
  await expect(vault.import(`${scratch}/none.csv`)).rejects.toThrow(/There is no file/);
  await expect(vault.import(scratch)).rejects.toThrow(/is a folder/);
  await expect(vault.import(fileOf(CSV), { encoding: 'klingon' })).rejects.toThrow(/--encoding/);
});
