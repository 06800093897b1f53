import type { CheckoutData } from '@cardframe/frames/checkout/types';
import { CHECKOUT_WORDS } from '@cardframe/frames/checkout/wording/index';
import { localeFor } from '@cardframe/frames/locales/index';
import type { Feature } from '../features.ts';
import {
  type MerchantDocument,
  type MerchantFrame,
  sendMerchantDocument,
} from '../frames/merchant-document.ts';
import { CODES_BY_DECIMALS } from '../payments/currencies.ts';

function checkoutDocument({ key, language, merchant }: MerchantFrame): MerchantDocument {
  const { dir, card, bank } = localeFor(language);
  const texts = CHECKOUT_WORDS[language];
  const ranges = merchant.settings.brandRanges;
  const data: CheckoutData = { key, ranges, card, bank, texts, currencies: CODES_BY_DECIMALS };
  // The logo comes from the page as bytes: the frame can ask no other host for anything.
  return { entry: 'checkout', title: texts.title, dir, data, allow: { 'img-src': 'data:' } };
}

export const feature: Feature = {
  routes(app, service) {
    app.get('/v1/frames/checkout', { config: { auth: 'none' }, schema: { hide: true } }, (request, reply) =>
      sendMerchantDocument(service, request, reply, checkoutDocument),
    );
  },
};
