import { ar } from './languages/ar.ts';
import { de } from './languages/de.ts';
import { en } from './languages/en.ts';
import { es } from './languages/es.ts';
import { fr } from './languages/fr.ts';
import { he } from './languages/he.ts';
import { it } from './languages/it.ts';
import { ja } from './languages/ja.ts';
import { nl } from './languages/nl.ts';
import { pt } from './languages/pt.ts';
import { ru } from './languages/ru.ts';
import { sk } from './languages/sk.ts';
import { th } from './languages/th.ts';
import { zh } from './languages/zh.ts';
import type { Locale } from './locale.ts';
import { toLocale } from './translation.ts';

// For the service, which inlines one group of one locale. Frames import only the types of ./locale.ts.
const TRANSLATIONS = { en, de, fr, es, it, nl, pt, sk, ru, zh, ja, th, he, ar };

export type Language = keyof typeof TRANSLATIONS;

export const LANGUAGES = Object.keys(TRANSLATIONS) as Language[];

/** The language for a tag such as `pt-BR` or `zh_Hans`. English for one that has no translation. */
export function resolveLanguage(tag = ''): Language {
  // `iw` is Hebrew's former code, which Java and older Android still give.
  const primary = tag.trim().toLowerCase().split(/[-_]/)[0]?.replace(/^iw$/, 'he');
  return LANGUAGES.find((language) => language === primary) ?? 'en';
}

export function localeFor(language: Language): Locale {
  return toLocale(TRANSLATIONS[language]);
}
