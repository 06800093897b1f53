import type { FieldDocumentData } from '@cardframe/frames/fields/types';
import { type Language, localeFor } from '@cardframe/frames/locales/index';
import type { MerchantSettings } from '@cardframe/protocol/merchant-settings';
import type { MerchantDocument } from './merchant-document.ts';

export const FIELD_DOCUMENT_NAMES = ['card', 'bank', 'secret'] as const;

export function fieldDocument(
  name: (typeof FIELD_DOCUMENT_NAMES)[number],
  key: string,
  language: Language,
  { brandRanges, discloseBin }: Pick<MerchantSettings, 'brandRanges' | 'discloseBin'>,
): MerchantDocument {
  const data: FieldDocumentData = {
    key,
    words: localeFor(language)[name],
    ...(name === 'card' && { ranges: brandRanges, discloseBin }),
  };
  return { entry: name, title: 'Cardframe', data };
}
