const DIGIT = /\p{Nd}/u;

/** Rewrites the digits of any script as 0 to 9, and leaves all else. */
export function latinizeDigits(text: string): string {
  return text.replace(/(?!\d)\p{Nd}/gu, (digit) => {
    // Unicode lays each script's digits out in order from zero, some sets back to back.
    const point = digit.codePointAt(0)!;
    let offset = 0;
    while (DIGIT.test(String.fromCodePoint(point - offset - 1))) offset++;
    return String(offset % 10);
  });
}

/** The digits in a text, of whatever script, as 0 to 9. */
export function toDigits(text: string): string {
  return latinizeDigits(text).replace(/\D/g, '');
}

/** Like toDigits, but null for a text that holds more than digits and separators. */
export function toDigitsStrictly(text: string): string | null {
  // Modifier letters are let through: a Japanese keyboard types its dash as one.
  return /(?!\p{Lm})\p{L}/u.test(text) ? null : toDigits(text);
}
