import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const sk: Translation = {
  dir: 'ltr',
  title: '{label}, zabezpečené pole',
  dateLetters: ['MM', 'RR'],
  errors: {
    required: 'Vyplňte toto pole.',
    invalid_name: 'Meno je neplatné.',
  },
  card: {
    labels: {
      number: 'Číslo karty',
      expiry: 'Dátum platnosti',
      expiryMonth: 'Mesiac platnosti',
      expiryYear: 'Rok platnosti',
      cvv: 'Bezpečnostný kód',
      name: 'Meno na karte',
      postalCode: 'PSČ',
      card: 'Údaje o karte',
      network: 'Kartová sieť',
      swipe: 'Potiahnite kartu čítačkou',
    },
    errors: {
      incomplete_number: 'Číslo karty je neúplné.',
      invalid_number: 'Číslo karty je neplatné.',
      brand_not_accepted: 'Túto značku karty neprijímame.',
      incomplete_expiry: 'Dátum platnosti je neúplný.',
      invalid_expiry: 'Dátum platnosti je nesprávny.',
      expired_card: 'Platnosť karty uplynula.',
      incomplete_cvv: 'Bezpečnostný kód je neúplný.',
      invalid_cvv: 'Bezpečnostný kód je neplatný.',
      invalid_postal_code: 'PSČ je neplatné.',
      swipe_failed: 'Kartu sa nepodarilo načítať. Potiahnite ju znova.',
    },
  },
  bank: {
    labels: {
      routingNumber: 'Smerovacie číslo banky',
      accountNumber: 'Číslo účtu',
      accountNumberConfirmation: 'Potvrďte číslo účtu',
      iban: 'IBAN',
      name: 'Majiteľ účtu',
    },
    errors: {
      incomplete_routing_number: 'Smerovacie číslo je neúplné.',
      invalid_routing_number: 'Smerovacie číslo je neplatné.',
      incomplete_account_number: 'Číslo účtu je neúplné.',
      invalid_account_number: 'Číslo účtu je neplatné.',
      account_number_mismatch: 'Čísla účtu sa nezhodujú.',
      incomplete_iban: 'IBAN je neúplný.',
      invalid_iban: 'IBAN je neplatný.',
    },
  },
  secret: {
    labels: {
      secret: 'Dôverný údaj',
    },
    errors: {
      too_short: 'Údaj je príliš krátky.',
      too_long: 'Údaj je príliš dlhý.',
      pattern_mismatch: 'Údaj nemá očakávaný formát.',
    },
  },
};
