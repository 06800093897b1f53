import { latinizeDigits } from './digits.ts';

/** The one masking format: `****4242`. It hides the length too, and is safe in an HTTP header. */
export function maskNumber(number: string): string {
  const characters = latinizeDigits(number).replace(/[^\dA-Za-z]/g, '');
  return `****${characters.slice(-4)}`;
}
