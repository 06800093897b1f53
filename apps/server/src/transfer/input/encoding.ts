import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { OperatorError } from '../../operator-error.ts';
import type { Fault } from './row.ts';

export const FALLBACK_ENCODING = 'windows-1252';

export const UNKNOWN_ENCODING: Fault = {
  code: 'unknown_encoding',
  message:
    "The row's text is in an encoding that cannot be told from the file. Name it, such as --encoding windows-1250, windows-1251 or shift_jis.",
};

const BYTE_ORDER_MARKS = Object.entries({
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  fffe: 'utf-16le',
  feff: 'utf-16be',
  efbbbf: 'utf-8',
});

/** The encoding that a file shows by its first bytes, else the named one. Undefined leaves it to `decodeUnknown`. */
export function chooseEncoding(head: Buffer, named: string | undefined): string | undefined {
  if (named !== undefined && !iconv.encodingExists(named)) {
    throw new OperatorError('--encoding must be a name such as windows-1250, windows-1251 or shift_jis.');
  }
  const start = head.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  if (marked ?? named) return marked ?? named;
  // In UTF-16, digits and separators leave every second byte zero.
  const zeros = (parity: number): number =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length / head.length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) < 0.2) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Decodes one line, given as a character for each byte. Line by line, since files get joined from several sources. */
export function decodeUnknown(raw: string): { text: string; guessed: boolean } {
  if (!/[\x80-\xff]/.test(raw)) return { text: raw, guessed: false };
  const bytes = Buffer.from(raw, 'latin1');
  if (isUtf8(bytes)) return { text: bytes.toString(), guessed: false };
  const [before = '', after = '', ...more] = bytes.toString().split('\ufffd');
  // UTF-8 with one stray byte in it, as after a careless edit.
  if (more.length === 0 && /[À-ÿ]/.test(before + after)) {
    const stray = bytes.subarray(Buffer.byteLength(before), bytes.length - Buffer.byteLength(after));
    return { text: before + iconv.decode(stray, FALLBACK_ENCODING) + after, guessed: true };
  }
  return { text: iconv.decode(bytes, FALLBACK_ENCODING), guessed: true };
}

/** Other code pages, read as the Western one, give runs of accented letters, or signs inside words. */
export function looksMisread(text: string): boolean {
  return /[\xa1-\uffff]{4}|\ufffd|\p{L}[£¥³¹¼¾¿±¶ƒ†‡ˆ‰˜]|[£¥³¹¼¾±¶ƒ†‡ˆ‰˜¯]\p{L}/u.test(text);
}
