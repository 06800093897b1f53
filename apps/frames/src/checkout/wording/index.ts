import type { Language } from '../../locales/index.ts';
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
import type { CheckoutWords } from './words.ts';

/** For the service, which inlines one language. All but English are machine-translated. */
export const CHECKOUT_WORDS: Record<Language, CheckoutWords> = {
  en,
  de,
  fr,
  es,
  it,
  nl,
  pt,
  sk,
  ru,
  zh,
  ja,
  th,
  he,
  ar,
};
