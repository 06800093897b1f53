import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const es: Translation = {
  dir: 'ltr',
  title: '{label}, campo seguro',
  dateLetters: ['MM', 'AA'],
  errors: {
    required: 'Rellena este campo.',
    invalid_name: 'El nombre no es válido.',
  },
  card: {
    labels: {
      number: 'Número de tarjeta',
      expiry: 'Fecha de caducidad',
      expiryMonth: 'Mes de caducidad',
      expiryYear: 'Año de caducidad',
      cvv: 'Código de seguridad',
      name: 'Nombre en la tarjeta',
      postalCode: 'Código postal',
      card: 'Datos de la tarjeta',
      network: 'Red de la tarjeta',
      swipe: 'Pasa tu tarjeta',
    },
    errors: {
      incomplete_number: 'El número de tarjeta está incompleto.',
      invalid_number: 'El número de tarjeta no es válido.',
      brand_not_accepted: 'No se acepta esta marca de tarjeta.',
      incomplete_expiry: 'La fecha de caducidad está incompleta.',
      invalid_expiry: 'La fecha de caducidad no es válida.',
      expired_card: 'La tarjeta ha caducado.',
      incomplete_cvv: 'El código de seguridad está incompleto.',
      invalid_cvv: 'El código de seguridad no es válido.',
      invalid_postal_code: 'El código postal no es válido.',
      swipe_failed: 'No se ha podido leer la tarjeta. Vuelve a pasarla.',
    },
  },
  bank: {
    labels: {
      routingNumber: 'Número de ruta',
      accountNumber: 'Número de cuenta',
      accountNumberConfirmation: 'Confirma el número de cuenta',
      iban: 'IBAN',
      name: 'Titular de la cuenta',
    },
    errors: {
      incomplete_routing_number: 'El número de ruta está incompleto.',
      invalid_routing_number: 'El número de ruta no es válido.',
      incomplete_account_number: 'El número de cuenta está incompleto.',
      invalid_account_number: 'El número de cuenta no es válido.',
      account_number_mismatch: 'Los números de cuenta no coinciden.',
      incomplete_iban: 'El IBAN está incompleto.',
      invalid_iban: 'El IBAN no es válido.',
    },
  },
  secret: {
    labels: {
      secret: 'Dato confidencial',
    },
    errors: {
      too_short: 'El texto es demasiado corto.',
      too_long: 'El texto es demasiado largo.',
      pattern_mismatch: 'El texto no tiene el formato esperado.',
    },
  },
};
