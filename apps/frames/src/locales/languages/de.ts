import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const de: Translation = {
  dir: 'ltr',
  title: '{label}, sicheres Feld',
  dateLetters: ['MM', 'JJ'],
  errors: {
    required: 'Füllen Sie dieses Feld aus.',
    invalid_name: 'Der Name ist ungültig.',
  },
  card: {
    labels: {
      number: 'Kartennummer',
      expiry: 'Ablaufdatum',
      expiryMonth: 'Ablaufmonat',
      expiryYear: 'Ablaufjahr',
      cvv: 'Sicherheitscode',
      name: 'Name auf der Karte',
      postalCode: 'Postleitzahl',
      card: 'Kartendaten',
      network: 'Kartennetzwerk',
      swipe: 'Karte durchziehen',
    },
    errors: {
      incomplete_number: 'Die Kartennummer ist unvollständig.',
      invalid_number: 'Die Kartennummer ist ungültig.',
      brand_not_accepted: 'Diese Kartenmarke wird nicht akzeptiert.',
      incomplete_expiry: 'Das Ablaufdatum ist unvollständig.',
      invalid_expiry: 'Das Ablaufdatum ist ungültig.',
      expired_card: 'Die Karte ist abgelaufen.',
      incomplete_cvv: 'Der Sicherheitscode ist unvollständig.',
      invalid_cvv: 'Der Sicherheitscode ist ungültig.',
      invalid_postal_code: 'Die Postleitzahl ist ungültig.',
      swipe_failed: 'Die Karte konnte nicht gelesen werden. Ziehen Sie sie erneut durch.',
    },
  },
  bank: {
    labels: {
      routingNumber: 'Routing-Nummer',
      accountNumber: 'Kontonummer',
      accountNumberConfirmation: 'Kontonummer bestätigen',
      iban: 'IBAN',
      name: 'Kontoinhaber',
    },
    errors: {
      incomplete_routing_number: 'Die Routing-Nummer ist unvollständig.',
      invalid_routing_number: 'Die Routing-Nummer ist ungültig.',
      incomplete_account_number: 'Die Kontonummer ist unvollständig.',
      invalid_account_number: 'Die Kontonummer ist ungültig.',
      account_number_mismatch: 'Die Kontonummern stimmen nicht überein.',
      incomplete_iban: 'Die IBAN ist unvollständig.',
      invalid_iban: 'Die IBAN ist ungültig.',
    },
  },
  secret: {
    labels: {
      secret: 'Vertrauliche Angabe',
    },
    errors: {
      too_short: 'Die Eingabe ist zu kurz.',
      too_long: 'Die Eingabe ist zu lang.',
      pattern_mismatch: 'Die Eingabe hat nicht das erwartete Format.',
    },
  },
};
