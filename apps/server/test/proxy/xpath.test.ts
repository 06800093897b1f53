import { expect, test } from 'vitest';
import { readXml } from '../../src/proxy/formats/xpath.ts';

const DOCUMENT = '<r><a><c>1</c><c>2</c></a><a u="x//c/"><b><c n="4">3</c></b></a><c>5</c></r>';

test.each([
  ['//a//c', '123'],
  ['//c[1]', '135'],
  ['//c [1]', '135'],
  ['(//c)[1]', '1'],
  ['//a[@u="x//c/"]//c', '3'],
  ['//a[.//b]//*:c | /r/c', '35'],
  ['//a//@n', '4'],
  ['//b//text()', '3'],
  ['//attribute::n', '4'],
])('%s selects %s', (selector, values) => {
  expect(
    readXml(
      DOCUMENT,
      {},
    )(selector)
      .map(({ value }) => value)
      .join(''),
  ).toBe(values);
});

test('a path with several "//" fits the step limit on a message of nearly 1 MiB', () => {
  const booking = `\n<Booking>${'\n<Note lang="en">text</Note>'.repeat(200)}<Pay><Card n="1"/></Pay></Booking>`;
  expect(readXml(`<All>${booking.repeat(160)}</All>`, {})('//Booking//Card/@n')).toHaveLength(160);
});
