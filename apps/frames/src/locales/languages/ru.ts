import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const ru: Translation = {
  dir: 'ltr',
  title: '{label}, защищённое поле',
  dateLetters: ['ММ', 'ГГ'],
  errors: {
    required: 'Заполните это поле.',
    invalid_name: 'Имя указано неверно.',
  },
  card: {
    labels: {
      number: 'Номер карты',
      expiry: 'Срок действия',
      expiryMonth: 'Месяц окончания срока',
      expiryYear: 'Год окончания срока',
      cvv: 'Код безопасности',
      name: 'Имя на карте',
      postalCode: 'Почтовый индекс',
      card: 'Данные карты',
      network: 'Платёжная система',
      swipe: 'Проведите картой',
    },
    errors: {
      incomplete_number: 'Номер карты введён не полностью.',
      invalid_number: 'Неверный номер карты.',
      brand_not_accepted: 'Карты этой платёжной системы не принимаются.',
      incomplete_expiry: 'Срок действия введён не полностью.',
      invalid_expiry: 'Неверный срок действия.',
      expired_card: 'Срок действия карты истёк.',
      incomplete_cvv: 'Код безопасности введён не полностью.',
      invalid_cvv: 'Неверный код безопасности.',
      invalid_postal_code: 'Неверный почтовый индекс.',
      swipe_failed: 'Не удалось считать карту. Проведите ею ещё раз.',
    },
  },
  bank: {
    labels: {
      routingNumber: 'Маршрутный номер',
      accountNumber: 'Номер счёта',
      accountNumberConfirmation: 'Повторите номер счёта',
      iban: 'IBAN',
      name: 'Владелец счёта',
    },
    errors: {
      incomplete_routing_number: 'Маршрутный номер введён не полностью.',
      invalid_routing_number: 'Неверный маршрутный номер.',
      incomplete_account_number: 'Номер счёта введён не полностью.',
      invalid_account_number: 'Неверный номер счёта.',
      account_number_mismatch: 'Номера счёта не совпадают.',
      incomplete_iban: 'IBAN введён не полностью.',
      invalid_iban: 'Неверный IBAN.',
    },
  },
  secret: {
    labels: {
      secret: 'Конфиденциальные данные',
    },
    errors: {
      too_short: 'Значение слишком короткое.',
      too_long: 'Значение слишком длинное.',
      pattern_mismatch: 'Значение не соответствует формату.',
    },
  },
};
