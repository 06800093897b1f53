const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'sk', 'ru', 'th', 'he', 'ar'];

let names: [name: string, month: number][] | undefined;

/** Without case, accents and the dots of abbreviations. */
const plain = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f.]/gu, '');
const wordsOf = (text: string): string[] => plain(text).match(/[\p{L}\p{M}]{2,}/gu) ?? [];

function listNames(): [string, number][] {
  return LANGUAGES.flatMap((language) =>
    (['long', 'short'] as const).flatMap((month) => {
      const { format } = new Intl.DateTimeFormat(language, { month });
      return Array.from({ length: 12 }, (_, index): [string, number] => [
        plain(format(new Date(2000, index, 15))),
        index + 1,
      ]);
    }),
  );
}

/** The month, 1 to 12, that a text names in one of the fields' languages, in full or cut short. */
export function findMonthName(text: string): number | undefined {
  for (const word of wordsOf(text)) {
    // German spreadsheets shorten March in a way that Intl does not know.
    names ??= [...listNames(), ['mrz', 3]];
    const found = names.find(([name]) => (word.length > 2 ? name.startsWith(word) : name === word));
    if (found) return found[1];
  }
  return undefined;
}
