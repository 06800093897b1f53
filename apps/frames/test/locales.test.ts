import { expect, test } from 'vitest';
import { LANGUAGES, localeFor, resolveLanguage } from '../src/locales/index.ts';

test.each([
  ['de', 'de'],
  ['pt-BR', 'pt'],
  ['ZH_Hans', 'zh'],
  ['iw', 'he'],
  ['fi', 'en'],
  ['constructor', 'en'],
  [undefined, 'en'],
])('the tag %s gets %s', (tag, language) => {
  expect(resolveLanguage(tag)).toBe(language);
});

test('Hebrew and Arabic run right to left', () => {
  expect(LANGUAGES.filter((language) => localeFor(language).dir === 'rtl')).toEqual(['he', 'ar']);
});

test.each(LANGUAGES.filter((language) => language !== 'en'))(
  '%s tells its fields and errors apart, with none left in English',
  (language) => {
    for (const group of ['card', 'bank', 'secret'] as const) {
      const { title, labels, errors } = localeFor(language)[group];
      const english = localeFor('en')[group];
      const words = Object.values({ ...labels, ...errors });
      const untranslated = new Set(Object.values({ ...english.labels, ...english.errors }));
      expect(title).toContain('{label}');
      expect(new Set(words).size).toBe(words.length);
      expect(words.filter((word) => word !== 'IBAN' && untranslated.has(word))).toEqual([]);
    }
  },
);
