import iconv from 'iconv-lite';
import { chooseEncoding, decodeUnknown } from './encoding.ts';
import { peekBytes } from './peek.ts';

/** Room for a card and its customer, each with all the metadata that the API allows. */
export const MAX_LINE_LENGTH = 256 * 1024;
export const TOO_LONG = 'The line is longer than 256 KB.';

// A file that passed twice through Windows text mode has two returns before each line feed.
const LINE_END = /\r{0,2}\n|\r/;

export interface Line {
  number: number;
  /** Empty if `tooLong`. */
  text: string;
  tooLong?: boolean;
  /** See `decodeUnknown`. */
  guessed?: boolean;
}

/** Decodes bytes into lines, whatever ends them, holding at most one line and one chunk. */
export async function* readLines(source: AsyncIterable<Buffer>, named?: string): AsyncGenerator<Line> {
  const [head, bytes] = await peekBytes(source);
  const encoding = chooseEncoding(head, named);
  const decoder = encoding === undefined ? undefined : iconv.getDecoder(encoding as iconv.Encoding);
  let number = 0;
  let rest = '';
  let overflowed = false;

  function toLine(raw: string): Line {
    const tooLong = overflowed || raw.length > MAX_LINE_LENGTH;
    overflowed = false;
    if (tooLong) return { number: ++number, text: '', tooLong };
    const { text, guessed } = decoder ? { text: raw, guessed: raw.includes('\ufffd') } : decodeUnknown(raw);
    // Joined files have a byte-order mark in the middle.
    return { number: ++number, text: text.replace(/^\ufeff+/, ''), guessed };
  }

  for await (const chunk of bytes) {
    const text = rest + (decoder ? decoder.write(chunk) : chunk.toString('latin1'));
    // A return at the end of a chunk may be the start of a longer line end.
    const held = /\r*$/.exec(text.slice(-2))![0];
    const parts = text.slice(0, text.length - held.length).split(LINE_END);
    rest = parts.pop()!;
    for (const part of parts) yield toLine(part);
    if (rest.length > MAX_LINE_LENGTH) [rest, overflowed] = ['', true];
    rest += held;
  }
  const parts = (rest + (decoder?.end() ?? '')).split(LINE_END);
  if (parts.at(-1) === '' && !(overflowed && parts.length === 1)) parts.pop();
  for (const part of parts) yield toLine(part);
}
