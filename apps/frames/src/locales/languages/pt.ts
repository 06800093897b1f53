import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const pt: Translation = {
  dir: 'ltr',
  title: '{label}, campo seguro',
  dateLetters: ['MM', 'AA'],
  errors: {
    required: 'Preencha este campo.',
    invalid_name: 'O nome não é válido.',
  },
  card: {
    labels: {
      number: 'Número do cartão',
      expiry: 'Data de validade',
      expiryMonth: 'Mês de validade',
      expiryYear: 'Ano de validade',
      cvv: 'Código de segurança',
      name: 'Nome no cartão',
      postalCode: 'Código postal',
      card: 'Dados do cartão',
      network: 'Rede do cartão',
      swipe: 'Passe o cartão',
    },
    errors: {
      incomplete_number: 'O número do cartão está incompleto.',
      invalid_number: 'O número do cartão não é válido.',
      brand_not_accepted: 'Não aceitamos esta marca de cartão.',
      incomplete_expiry: 'A data de validade está incompleta.',
      invalid_expiry: 'A data de validade não é válida.',
      expired_card: 'O cartão expirou.',
      incomplete_cvv: 'O código de segurança está incompleto.',
      invalid_cvv: 'O código de segurança não é válido.',
      invalid_postal_code: 'O código postal não é válido.',
      swipe_failed: 'Não foi possível ler o cartão. Passe-o novamente.',
    },
  },
  bank: {
    labels: {
      routingNumber: 'Número de roteamento',
      accountNumber: 'Número da conta',
      accountNumberConfirmation: 'Confirme o número da conta',
      iban: 'IBAN',
      name: 'Titular da conta',
    },
    errors: {
      incomplete_routing_number: 'O número de roteamento está incompleto.',
      invalid_routing_number: 'O número de roteamento não é válido.',
      incomplete_account_number: 'O número da conta está incompleto.',
      invalid_account_number: 'O número da conta não é válido.',
      account_number_mismatch: 'Os números da conta não coincidem.',
      incomplete_iban: 'O IBAN está incompleto.',
      invalid_iban: 'O IBAN não é válido.',
    },
  },
  secret: {
    labels: {
      secret: 'Dado confidencial',
    },
    errors: {
      too_short: 'O texto é muito curto.',
      too_long: 'O texto é muito longo.',
      pattern_mismatch: 'O texto não tem o formato esperado.',
    },
  },
};
