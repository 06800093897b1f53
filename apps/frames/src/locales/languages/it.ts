import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const it: Translation = {
  dir: 'ltr',
  title: '{label}, campo sicuro',
  dateLetters: ['MM', 'AA'],
  errors: {
    required: 'Compila questo campo.',
    invalid_name: 'Il nome non è valido.',
  },
  card: {
    labels: {
      number: 'Numero della carta',
      expiry: 'Data di scadenza',
      expiryMonth: 'Mese di scadenza',
      expiryYear: 'Anno di scadenza',
      cvv: 'Codice di sicurezza',
      name: 'Nome sulla carta',
      postalCode: 'Codice postale',
      card: 'Dati della carta',
      network: 'Circuito della carta',
      swipe: 'Striscia la carta',
    },
    errors: {
      incomplete_number: 'Il numero della carta è incompleto.',
      invalid_number: 'Il numero della carta non è valido.',
      brand_not_accepted: 'Questo circuito non è accettato.',
      incomplete_expiry: 'La data di scadenza è incompleta.',
      invalid_expiry: 'La data di scadenza non è valida.',
      expired_card: 'La carta è scaduta.',
      incomplete_cvv: 'Il codice di sicurezza è incompleto.',
      invalid_cvv: 'Il codice di sicurezza non è valido.',
      invalid_postal_code: 'Il codice postale non è valido.',
      swipe_failed: 'Impossibile leggere la carta. Strisciala di nuovo.',
    },
  },
  bank: {
    labels: {
      routingNumber: 'Numero di routing',
      accountNumber: 'Numero di conto',
      accountNumberConfirmation: 'Conferma il numero di conto',
      iban: 'IBAN',
      name: 'Titolare del conto',
    },
    errors: {
      incomplete_routing_number: 'Il numero di routing è incompleto.',
      invalid_routing_number: 'Il numero di routing non è valido.',
      incomplete_account_number: 'Il numero di conto è incompleto.',
      invalid_account_number: 'Il numero di conto non è valido.',
      account_number_mismatch: 'I numeri di conto non corrispondono.',
      incomplete_iban: 'L’IBAN è incompleto.',
      invalid_iban: 'L’IBAN non è valido.',
    },
  },
  secret: {
    labels: {
      secret: 'Dato riservato',
    },
    errors: {
      too_short: 'Il testo è troppo corto.',
      too_long: 'Il testo è troppo lungo.',
      pattern_mismatch: 'Il testo non ha il formato previsto.',
    },
  },
};
