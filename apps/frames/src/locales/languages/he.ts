import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const he: Translation = {
  dir: 'rtl',
  title: '{label}, שדה מאובטח',
  dateLetters: ['MM', 'YY'],
  errors: {
    required: 'יש למלא שדה זה.',
    invalid_name: 'השם אינו תקין.',
  },
  card: {
    labels: {
      number: 'מספר כרטיס',
      expiry: 'תאריך תפוגה',
      expiryMonth: 'חודש תפוגה',
      expiryYear: 'שנת תפוגה',
      cvv: 'קוד אבטחה',
      name: 'השם שעל הכרטיס',
      postalCode: 'מיקוד',
      card: 'פרטי הכרטיס',
      network: 'רשת הכרטיס',
      swipe: 'יש להעביר את הכרטיס',
    },
    errors: {
      incomplete_number: 'מספר הכרטיס אינו מלא.',
      invalid_number: 'מספר הכרטיס אינו תקין.',
      brand_not_accepted: 'סוג כרטיס זה אינו מתקבל.',
      incomplete_expiry: 'תאריך התפוגה אינו מלא.',
      invalid_expiry: 'תאריך התפוגה אינו תקין.',
      expired_card: 'תוקף הכרטיס פג.',
      incomplete_cvv: 'קוד האבטחה אינו מלא.',
      invalid_cvv: 'קוד האבטחה אינו תקין.',
      invalid_postal_code: 'המיקוד אינו תקין.',
      swipe_failed: 'לא ניתן לקרוא את הכרטיס. יש להעביר אותו שוב.',
    },
  },
  bank: {
    labels: {
      routingNumber: 'מספר ניתוב',
      accountNumber: 'מספר חשבון',
      accountNumberConfirmation: 'אימות מספר החשבון',
      iban: 'IBAN',
      name: 'שם בעל החשבון',
    },
    errors: {
      incomplete_routing_number: 'מספר הניתוב אינו מלא.',
      invalid_routing_number: 'מספר הניתוב אינו תקין.',
      incomplete_account_number: 'מספר החשבון אינו מלא.',
      invalid_account_number: 'מספר החשבון אינו תקין.',
      account_number_mismatch: 'מספרי החשבון אינם תואמים.',
      incomplete_iban: 'מספר ה-IBAN אינו מלא.',
      invalid_iban: 'מספר ה-IBAN אינו תקין.',
    },
  },
  secret: {
    labels: {
      secret: 'מידע חסוי',
    },
    errors: {
      too_short: 'הערך קצר מדי.',
      too_long: 'הערך ארוך מדי.',
      pattern_mismatch: 'הערך אינו בתבנית הנדרשת.',
    },
  },
};
