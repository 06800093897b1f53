import fc from 'fast-check';
import { luhn } from '../../src/index.ts';

fc.configureGlobal({ seed: 20_300_331, numRuns: 300 });

export { fc };

export const digits = (minLength: number, maxLength = minLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength });

/** A number of this length that starts like this and passes the Luhn check. */
export function numberFrom(prefix: string, length = 16) {
  const body = prefix.padEnd(length - 1, '0').slice(0, length - 1);
  return body + [...'0123456789'].find((check) => luhn(body + check));
}

/** ASCII, Arabic, Persian, Devanagari, Thai, full-width and the last of the mathematical sets. */
const zero = fc.constantFrom(0x30, 0x660, 0x6f0, 0x966, 0xe50, 0xff10, 0x1d7f6);
const noise = fc.constantFrom(
  '',
  '',
  ' ',
  '-',
  '.',
  '\u00a0',
  '\u2009',
  '\u200b',
  '\u200e',
  '\u202c',
  '\u2013',
  '\ufeff',
  '\n',
  '\t',
);

/** The same digits as they might be copied: in any script, with separators and invisible marks. */
export const disguised = (number: string) =>
  fc
    .tuple(zero, fc.array(noise, { minLength: number.length + 1, maxLength: number.length + 1 }))
    .map(
      ([base, marks]) =>
        marks[0] +
        [...number]
          .map((digit, index) => String.fromCodePoint(base + Number(digit)) + marks[index + 1])
          .join(''),
    );
