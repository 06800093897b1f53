import { judgeMonth } from './expiry/judge.ts';

/**
 * A magnetic track as far as a keyboard-style reader has typed it. It holds number, name and expiry
 * and nothing else: the service code and the issuer's data are dropped as they arrive.
 *
 * Track 1 is `%Bnumber^SURNAME/GIVEN^YYMM…?` and track 2 is `;number=YYMM…?`.
 */
export interface Swipe {
  stage: 'number' | 'name' | 'expiry' | 'done' | 'unreadable';
  number: string;
  name: string;
  expiry: string;
}

export interface SwipedCard {
  number: string;
  /** `MM/YY`. */
  expiry: string;
  /** Given name first. Empty for track 2, which has none. */
  name: string;
}

const START: Swipe = { stage: 'number', number: '', name: '', expiry: '' };
const CARD_NUMBER = /^\d{12,19}$/;
const MAX_NAME_LENGTH = 26;

/**
 * Takes one key or a whole text. While the result is a swipe, the text belongs to the reader and must
 * stay out of the input. `typed` is the digits before it in the field, for readers that send no start mark.
 */
export function readSwipe(previous: Swipe | undefined, text: string, typed = ''): Swipe | undefined {
  let swipe = previous;
  let number = typed;
  for (const key of text) {
    if (swipe?.stage === 'done') break;
    if (key === '%' || key === ';') swipe = START;
    else if (swipe) swipe = advance(swipe, key);
    else if (/\d/.test(key)) number += key;
    else if (/[=^]/.test(key) && CARD_NUMBER.test(number)) swipe = advance({ ...START, number }, key);
  }
  return swipe;
}

function advance(swipe: Swipe, key: string): Swipe | undefined {
  const { stage, number, name } = swipe;
  if (stage === 'number') {
    if (/\d/.test(key)) return { ...swipe, number: number + key };
    // The format letter, and the spaces that some issuers put in the number.
    if (/[B ]/i.test(key)) return swipe;
    // No reader follows a start mark with another mark: this is a person's slip.
    if (!number && /[^\w?]/.test(key)) return undefined;
    if (/[=^]/.test(key) && CARD_NUMBER.test(number))
      return { ...swipe, stage: key === '^' ? 'name' : 'expiry' };
  } else if (stage === 'name') {
    if (key === '^') return { ...swipe, stage: 'expiry' };
    if (key !== '?') return { ...swipe, name: (name + key).slice(0, MAX_NAME_LENGTH) };
  } else if (stage === 'expiry' && /\d/.test(key)) {
    const expiry = swipe.expiry + key;
    if (expiry.length < 4) return { ...swipe, expiry };
    // Track 3 starts as track 2 does, but has no month here.
    if (!judgeMonth(expiry.slice(2)).code) return { ...swipe, expiry, stage: 'done' };
  }
  // Another track may follow, and starts afresh.
  return { ...START, stage: 'unreadable' };
}

/** The card, once the swipe has given all of it. */
export function swipedCard(swipe: Swipe | undefined): SwipedCard | null {
  if (swipe?.stage !== 'done') return null;
  const { number, expiry } = swipe;
  // A full stop sets off a title, as in DOE/JANE M.DR.
  const [surname, given = ''] = swipe.name.split('/');
  const name = `${given.split('.')[0]} ${surname}`.replace(/\s+/g, ' ').trim();
  return { number, expiry: `${expiry.slice(2)}/${expiry.slice(0, 2)}`, name };
}
