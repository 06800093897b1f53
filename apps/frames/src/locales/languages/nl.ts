import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const nl: Translation = {
  dir: 'ltr',
  title: '{label}, beveiligd veld',
  dateLetters: ['MM', 'JJ'],
  errors: {
    required: 'Vul dit veld in.',
    invalid_name: 'De naam is ongeldig.',
  },
  card: {
    labels: {
      number: 'Kaartnummer',
      expiry: 'Vervaldatum',
      expiryMonth: 'Vervalmaand',
      expiryYear: 'Vervaljaar',
      cvv: 'Beveiligingscode',
      name: 'Naam op de kaart',
      postalCode: 'Postcode',
      card: 'Kaartgegevens',
      network: 'Kaartnetwerk',
      swipe: 'Haal uw kaart door de lezer',
    },
    errors: {
      incomplete_number: 'Het kaartnummer is onvolledig.',
      invalid_number: 'Het kaartnummer is ongeldig.',
      brand_not_accepted: 'Dit kaartmerk wordt niet geaccepteerd.',
      incomplete_expiry: 'De vervaldatum is onvolledig.',
      invalid_expiry: 'De vervaldatum is ongeldig.',
      expired_card: 'De kaart is verlopen.',
      incomplete_cvv: 'De beveiligingscode is onvolledig.',
      invalid_cvv: 'De beveiligingscode is ongeldig.',
      invalid_postal_code: 'De postcode is ongeldig.',
      swipe_failed: 'De kaart kon niet worden gelezen. Probeer het opnieuw.',
    },
  },
  bank: {
    labels: {
      routingNumber: 'Routingnummer',
      accountNumber: 'Rekeningnummer',
      accountNumberConfirmation: 'Bevestig het rekeningnummer',
      iban: 'IBAN',
      name: 'Rekeninghouder',
    },
    errors: {
      incomplete_routing_number: 'Het routingnummer is onvolledig.',
      invalid_routing_number: 'Het routingnummer is ongeldig.',
      incomplete_account_number: 'Het rekeningnummer is onvolledig.',
      invalid_account_number: 'Het rekeningnummer is ongeldig.',
      account_number_mismatch: 'De rekeningnummers komen niet overeen.',
      incomplete_iban: 'Het IBAN is onvolledig.',
      invalid_iban: 'Het IBAN is ongeldig.',
    },
  },
  secret: {
    labels: {
      secret: 'Vertrouwelijk gegeven',
    },
    errors: {
      too_short: 'De invoer is te kort.',
      too_long: 'De invoer is te lang.',
      pattern_mismatch: 'De invoer heeft niet de verwachte notatie.',
    },
  },
};
