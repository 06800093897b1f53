import { judgeNumber, luhn, maskNumber, toDigits } from '@cardframe/card';

const LONG_NUMBER = /\p{Nd}(?:[ \u00a0.-]?\p{Nd}){11,}/gu;

/** Long ids are common, so a run of digits counts only with a brand's prefix and length, and its check digit. */
function isCardNumber(run: string): boolean {
  const digits = toDigits(run);
  return luhn(digits) && !judgeNumber(digits).code;
}

/** The run itself, or a part of it between spaces or dashes: a number may be followed by its expiry. */
function hidesCardNumber(run: string): boolean {
  const groups = run.split(/\P{Nd}/u);
  return groups.some((_, start) =>
    groups
      .slice(start, start + 6)
      .some((__, more) => isCardNumber(groups.slice(start, start + more + 1).join(''))),
  );
}

export function holdsCardNumber(text: string): boolean {
  return text.match(LONG_NUMBER)?.some(hidesCardNumber) ?? false;
}

/** For text that is kept in the clear. Masks the row's `own` number wherever it is, and any other card number. */
export function maskCardNumbers(text: string, own: string): string {
  // The groups of a UUID are now and then all digits, and pass for a card by chance.
  const isUuid = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
  return text.replace(LONG_NUMBER, (run) =>
    toDigits(run).includes(own) || (!isUuid && hidesCardNumber(run)) ? maskNumber(run) : run,
  );
}
