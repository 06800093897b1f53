import { Readable } from 'node:stream';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { splitCells } from '../../src/transfer/input/csv-cells.ts';
import { readLines } from '../../src/transfer/input/lines.ts';

const SEEDED = { seed: 7, numRuns: 200 };

test('any cells survive quoting and splitting', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1 ,;"\n\t') });
  fc.assert(
    fc.property(fc.array(cell, { minLength: 1 }), fc.constantFrom(',', ';', '\t'), (cells, separator) => {
      const quoted = cells.map((text) => (/[,;"\n\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));
      expect(splitCells(quoted.join(separator), separator)).toEqual({ cells });
    }),
    SEEDED,
  );
});

test('lines are the same wherever the chunks end', async () => {
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'a1,é表😀') }));
  const end = fc.constantFrom('\n', '\r\n', '\r', '\r\r\n');
  const encoding = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32le');
  await fc.assert(
    fc.asyncProperty(
      texts,
      end,
      encoding,
      fc.integer({ min: 1, max: 40 }),
      async (lines, ending, name, size) => {
        const bytes = iconv.encode(lines.map((line) => line + ending).join(''), name, { addBOM: true });
        const chunks = [];
        for (let start = 0; start < bytes.length; start += size)
          chunks.push(bytes.subarray(start, start + size));
        const read = await Readable.from(readLines(Readable.from(chunks))).toArray();
        expect(read.map(({ number, text }) => [number, text])).toEqual(
          lines.map((line, index) => [index + 1, line]),
        );
      },
    ),
    SEEDED,
  );
});
