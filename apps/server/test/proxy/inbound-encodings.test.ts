import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { serviceForFile } from '../support/per-file.ts';
import { cardsIn, inboundRoute, XML_TYPE } from './support.ts';

const t = await serviceForFile();
const VISA = '4242424242424242';
const route = () => inboundRoute(t, { number: ['//c/@n'], name: ['//c'] });
const declaration = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>`;
const message = (head: string, note: string, number: string, name: string) =>
  `${head}<r>${note}<c n="${number}">${name}</c>${note}</r>`;

test.each([
  ['utf-8', '\uFEFF', '', 'Zoë 😀'],
  ['utf-8', declaration('utf-16'), '', 'Zoë'],
  ['utf-16le', `\uFEFF${declaration('UTF-16')}`, '', 'Zoë 😀'],
  ['utf-16be', '\uFEFF', '; charset=utf-8', 'Zoë'],
  ['utf-16le', declaration('UTF-16LE'), '', 'Zoë'],
  ['utf-16be', '', '; charset=utf-16', 'Zoë'],
  ['utf-32le', '\uFEFF', '', 'Zoë 😀'],
  ['utf-32be', declaration('ISO-10646-UCS-4'), '', 'Zoë'],
  ['latin1', declaration('ISO-8859-1'), '', 'Zoë'],
  ['latin1', declaration('ISO-8859-1'), '; charset=utf-8', 'Zoë'],
  ['windows-1252', '', '; charset="Windows-1252"', 'Šárka'],
  ['koi8-r', declaration('KOI8-R'), '', 'Иван'],
  ['shift_jis', declaration('Shift_JIS'), '', '表 ソ'],
  ['euc-jp', declaration('EUC-JP'), '', '山田'],
  ['gb18030', declaration('GB18030'), '', '李 😀'],
  ['big5', declaration('Big5'), '', '許功蓋'],
  ['euc-kr', declaration('EUC-KR'), '', '김'],
] as const)('%s that begins %j, sent as XML%s', async (encoding, head, charset, name) => {
  const { send, last } = await route();
  expect(
    (await send(iconv.encode(message(head, name, VISA, name), encoding), XML_TYPE + charset)).status,
  ).toBe(200);
  const [token] = /tok_[a-z]+/.exec(iconv.decode(last().body, encoding))!;
  expect(last().body).toEqual(iconv.encode(message(head, name, token, token), encoding));
  expect(await cardsIn(t, token)).toMatchObject([{ number: VISA, name }]);
});

test.each([
  ['Shift_JIS', '\x87\x90', '≒'],
  ['ISO-2022-JP', '\x1B$B;3ED\x1B(B', '山田'],
])('%s keeps bytes that it would not write that way itself', async (encoding, written, name) => {
  const { send, last } = await route();
  await send(Buffer.from(message(declaration(encoding), written, VISA, written), 'latin1'), XML_TYPE);
  const [token] = /tok_[a-z]+/.exec(last().text)!;
  const shift = encoding === 'ISO-2022-JP' ? '\x1B(B' : '';
  expect(last().body.toString('latin1')).toBe(message(declaration(encoding), written, token, token + shift));
  expect(await cardsIn(t, token)).toMatchObject([{ number: VISA, name }]);
});

test('EBCDIC', async () => {
  const { send, last } = await inboundRoute(t, { number: ['/c'] });
  // <?xml version="1.0" encoding="IBM500"?><c>, the number, and </c>
  const head = '4c6fa7949340a58599a28996957e7ff14bf07f4085958396848995877e7fc9c2d4f5f0f07f6f6e4c836e';
  await send(Buffer.from(`${head}${'f4f2'.repeat(8)}4c61836e`, 'hex'), XML_TYPE);
  expect(last().body.toString('hex')).toMatch(new RegExp(`^${head}a396926d([89a][1-9]){54}4c61836e$`));
});

test.each([
  ['bytes that are not UTF-8', ''],
  ['an unknown encoding', declaration('klingon')],
])('refuses %s, and names the remedy', async (_, head) => {
  const { send, requests } = await route();
  const { error } = await send(Buffer.from(message(head, '', VISA, 'Zoë'), 'latin1'), XML_TYPE);
  expect([error.message, requests]).toEqual([expect.stringMatching(/"charset" in Content-Type/), []]);
});
