import { maskNumber } from '@cardframe/card';
import type { Value } from './values.ts';

/** How to find one value in a reply, and what to put in its place. The pattern's first group is the value. */
export interface Needle {
  pattern: RegExp;
  mask: string;
}

export const HIDDEN = '****';
/** Below this length a value turns up by chance, as an amount or a result code. */
const DISTINCTIVE_LENGTH = 6;
const SPACING = '[\\s._\\u2010-\\u2015-]{0,3}';
const CODE_NAMES = '(?:cv[vcn]|csc|cid|cv2|(?:security|card|verification)[ _-]?(?:code|value))[\\w-]{0,12}';
const NUMBER_AND_EXPIRY = '\\d{4}(?:[ -]?\\d){9,15}(?:\\W{1,3}\\d{1,4}){0,2}';
const GAP = '[^A-Za-z\\d]{0,40}';

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** What to search a reply for, once `value` has been sent after the text `before`. */
export function needlesFor({ text, sensitive }: Value, before = ''): Needle[] {
  if (!sensitive || !text) return [];
  if (text.length < DISTINCTIVE_LENGTH) return [{ pattern: inContext(text, before), mask: HIDDEN }];
  if (sensitive === 'account') {
    const spaced = Array.from(text, literally).join(SPACING);
    return [{ pattern: new RegExp(`(${spaced})`, 'dgi'), mask: maskNumber(text) }];
  }
  // Headers, and bodies that are not text, are read one byte to a character.
  const spellings = new Set([text, Buffer.from(text).toString('latin1')]);
  return [{ pattern: new RegExp(`(${[...spellings].map(literally).join('|')})`, 'dg'), mask: HIDDEN }];
}

/** A short value counts after the word that it was sent after, a security code's name, or a card number. */
function inContext(text: string, before: string): RegExp {
  const word = before
    .replace(/%[\da-f]{2}/gi, ' ')
    .match(/[A-Za-z\d]+/g)
    ?.at(-1);
  const value = literally(text);
  const standingAlone = `(?<=(?:${CODE_NAMES}|${NUMBER_AND_EXPIRY})${GAP})(?<!\\d)(?!${value}\\d)`;
  const asSent = word ? `|(?<=${word}${GAP})` : '';
  return new RegExp(`(?=${value})(?:${standingAlone}${asSent})(${value})`, 'dgi');
}

/** The credentials among a route's headers, which the merchant is not to learn from an echo. */
export function needlesForHeaders(headers: Record<string, string>): Needle[] {
  return Object.entries(headers)
    .filter(([name]) => /auth|key|token|secret|pass|signature|credential/.test(name))
    .flatMap(([name, value]) =>
      needlesFor({ text: value.replace(/^(basic|bearer) +/i, ''), sensitive: 'secret' }, name),
    );
}
