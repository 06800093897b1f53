import type { Translation } from '../translation.ts';

export const en: Translation = {
  dir: 'ltr',
  title: '{label}, secure field',
  dateLetters: ['MM', 'YY'],
  errors: {
    required: 'Fill in this field.',
    invalid_name: 'The name is not valid.',
  },
  card: {
    labels: {
      number: 'Card number',
      expiry: 'Expiry date',
      expiryMonth: 'Expiry month',
      expiryYear: 'Expiry year',
      cvv: 'Security code',
      name: 'Name on card',
      postalCode: 'Postal code',
      card: 'Card details',
      network: 'Card network',
      swipe: 'Swipe your card',
    },
    errors: {
      incomplete_number: 'The card number is incomplete.',
      invalid_number: 'The card number is not valid.',
      brand_not_accepted: 'This card brand is not accepted.',
      incomplete_expiry: 'The expiry date is incomplete.',
      invalid_expiry: 'The expiry date is not valid.',
      expired_card: 'The card has expired.',
      incomplete_cvv: 'The security code is incomplete.',
      invalid_cvv: 'The security code is not valid.',
      invalid_postal_code: 'The postal code is not valid.',
      swipe_failed: 'The card could not be read. Swipe it again.',
    },
  },
  bank: {
    labels: {
      routingNumber: 'Routing number',
      accountNumber: 'Account number',
      accountNumberConfirmation: 'Confirm account number',
      iban: 'IBAN',
      name: 'Account holder',
    },
    errors: {
      incomplete_routing_number: 'The routing number is incomplete.',
      invalid_routing_number: 'The routing number is not valid.',
      incomplete_account_number: 'The account number is incomplete.',
      invalid_account_number: 'The account number is not valid.',
      account_number_mismatch: 'The account numbers do not match.',
      incomplete_iban: 'The IBAN is incomplete.',
      invalid_iban: 'The IBAN is not valid.',
    },
  },
  secret: {
    labels: {
      secret: 'Confidential value',
    },
    errors: {
      too_short: 'The entry is too short.',
      too_long: 'The entry is too long.',
      pattern_mismatch: 'The entry does not have the expected format.',
    },
  },
};
