import { isIPv4 } from 'node:net';
import { ID_LETTERS } from '../ids.ts';

const LONG_NUMBER = /\d(?:[ .-]?\d){11,}/g;
const SECRET_KEY = /\b(sk_(?:test|live)_|whsec_)[\w+/=-]+/g;
const ID_WITH_SECRET = new RegExp(`\\b((?:tok|ses)_[a-z]{${ID_LETTERS}})[a-z]+`, 'g');
const SUSPECT = new RegExp([LONG_NUMBER, SECRET_KEY, ID_WITH_SECRET].map(({ source }) => source).join('|'));

/** The last line of defence for logs and error messages. Code should not rely on it. */
export function redact(text: string): string {
  if (!SUSPECT.test(text)) return text;
  return text
    .replace(LONG_NUMBER, (number) => (isIPv4(number) ? number : '[redacted]'))
    .replace(SECRET_KEY, '$1[redacted]')
    .replace(ID_WITH_SECRET, '$1');
}
