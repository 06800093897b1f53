import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const fr: Translation = {
  dir: 'ltr',
  title: '{label}, champ sécurisé',
  dateLetters: ['MM', 'AA'],
  errors: {
    required: 'Remplissez ce champ.',
    invalid_name: 'Le nom n’est pas valide.',
  },
  card: {
    labels: {
      number: 'Numéro de carte',
      expiry: 'Date d’expiration',
      expiryMonth: 'Mois d’expiration',
      expiryYear: 'Année d’expiration',
      cvv: 'Code de sécurité',
      name: 'Nom sur la carte',
      postalCode: 'Code postal',
      card: 'Informations de la carte',
      network: 'Réseau de la carte',
      swipe: 'Passez votre carte',
    },
    errors: {
      incomplete_number: 'Le numéro de carte est incomplet.',
      invalid_number: 'Le numéro de carte n’est pas valide.',
      brand_not_accepted: 'Cette marque de carte n’est pas acceptée.',
      incomplete_expiry: 'La date d’expiration est incomplète.',
      invalid_expiry: 'La date d’expiration n’est pas valide.',
      expired_card: 'La carte a expiré.',
      incomplete_cvv: 'Le code de sécurité est incomplet.',
      invalid_cvv: 'Le code de sécurité n’est pas valide.',
      invalid_postal_code: 'Le code postal n’est pas valide.',
      swipe_failed: 'La carte n’a pas pu être lue. Passez-la de nouveau.',
    },
  },
  bank: {
    labels: {
      routingNumber: 'Numéro de routage',
      accountNumber: 'Numéro de compte',
      accountNumberConfirmation: 'Confirmez le numéro de compte',
      iban: 'IBAN',
      name: 'Titulaire du compte',
    },
    errors: {
      incomplete_routing_number: 'Le numéro de routage est incomplet.',
      invalid_routing_number: 'Le numéro de routage n’est pas valide.',
      incomplete_account_number: 'Le numéro de compte est incomplet.',
      invalid_account_number: 'Le numéro de compte n’est pas valide.',
      account_number_mismatch: 'Les numéros de compte ne correspondent pas.',
      incomplete_iban: 'L’IBAN est incomplet.',
      invalid_iban: 'L’IBAN n’est pas valide.',
    },
  },
  secret: {
    labels: {
      secret: 'Donnée confidentielle',
    },
    errors: {
      too_short: 'La saisie est trop courte.',
      too_long: 'La saisie est trop longue.',
      pattern_mismatch: 'La saisie n’a pas le format attendu.',
    },
  },
};
