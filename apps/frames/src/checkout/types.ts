import type { FieldDocumentData, Words } from '../fields/types.ts';
import type { CheckoutWords } from './wording/words.ts';

/** What the service renders into the checkout's document. */
export interface CheckoutData extends Pick<FieldDocumentData, 'key' | 'ranges'> {
  card: Words;
  bank: Words;
  texts: CheckoutWords;
  /** ISO 4217 codes, separated by white space, by their number of decimals. */
  currencies: Record<number, string>;
}
