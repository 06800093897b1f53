import { ApiError } from '../../http/api-error.ts';
import { checkCount } from '../formats/format.ts';
import type { Span } from '../text/edits.ts';
import type { View } from '../text/views.ts';

/** `{{SOURCE.FIELD:FORMAT?}}`, and where it is written. */
export interface Placeholder extends Span {
  /** The id of a token, payment method or secret, or `route`. */
  source: string;
  field: string;
  format?: string;
  /** A missing value gives an empty text rather than an error. */
  optional: boolean;
}

/** Braces around anything else are the sender's own text. */
const OPENING = /\{\{ {0,8}(?:(?:tok|pm|sec)_|route\.)/g;
const WHOLE = /^\{\{ *(\w+)(?:\.([\w.]+))? *(?:[:|] *([^\s{}?][^{}?]*?) *)?(?:(\?) *)?\}\}/;
const MAX_LENGTH = 200;

export function badPlaceholder(cause: string): ApiError {
  return new ApiError('invalid_placeholder', {
    message: `${cause} Nothing was sent, and no token was spent.`,
  });
}

export function findPlaceholders({ text, original }: View): Placeholder[] {
  return checkCount(text.matchAll(OPENING)).map(({ index }) => {
    const match = WHOLE.exec(text.slice(index, index + MAX_LENGTH));
    if (!match) throw badPlaceholder('A placeholder is not written like {{tok_....card.number}}.');
    const [whole, source, field = '', format, optional] = match;
    const span = original({ start: index, end: index + whole.length });
    return { ...span, source: source!, field, format, optional: Boolean(optional) };
  });
}
