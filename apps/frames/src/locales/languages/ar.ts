import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const ar: Translation = {
  dir: 'rtl',
  title: '{label}، حقل آمن',
  dateLetters: ['MM', 'YY'],
  errors: {
    required: 'يرجى ملء هذا الحقل.',
    invalid_name: 'الاسم غير صالح.',
  },
  card: {
    labels: {
      number: 'رقم البطاقة',
      expiry: 'تاريخ الانتهاء',
      expiryMonth: 'شهر الانتهاء',
      expiryYear: 'سنة الانتهاء',
      cvv: 'رمز الأمان',
      name: 'الاسم على البطاقة',
      postalCode: 'الرمز البريدي',
      card: 'بيانات البطاقة',
      network: 'شبكة البطاقة',
      swipe: 'مرّر بطاقتك',
    },
    errors: {
      incomplete_number: 'رقم البطاقة غير مكتمل.',
      invalid_number: 'رقم البطاقة غير صالح.',
      brand_not_accepted: 'هذا النوع من البطاقات غير مقبول.',
      incomplete_expiry: 'تاريخ الانتهاء غير مكتمل.',
      invalid_expiry: 'تاريخ الانتهاء غير صالح.',
      expired_card: 'انتهت صلاحية البطاقة.',
      incomplete_cvv: 'رمز الأمان غير مكتمل.',
      invalid_cvv: 'رمز الأمان غير صالح.',
      invalid_postal_code: 'الرمز البريدي غير صالح.',
      swipe_failed: 'تعذّرت قراءة البطاقة. مرّرها مرة أخرى.',
    },
  },
  bank: {
    labels: {
      routingNumber: 'رقم التوجيه',
      accountNumber: 'رقم الحساب',
      accountNumberConfirmation: 'تأكيد رقم الحساب',
      iban: 'رقم الآيبان',
      name: 'اسم صاحب الحساب',
    },
    errors: {
      incomplete_routing_number: 'رقم التوجيه غير مكتمل.',
      invalid_routing_number: 'رقم التوجيه غير صالح.',
      incomplete_account_number: 'رقم الحساب غير مكتمل.',
      invalid_account_number: 'رقم الحساب غير صالح.',
      account_number_mismatch: 'رقما الحساب غير متطابقين.',
      incomplete_iban: 'رقم الآيبان غير مكتمل.',
      invalid_iban: 'رقم الآيبان غير صالح.',
    },
  },
  secret: {
    labels: {
      secret: 'معلومة سرية',
    },
    errors: {
      too_short: 'القيمة قصيرة جدًا.',
      too_long: 'القيمة طويلة جدًا.',
      pattern_mismatch: 'القيمة ليست بالتنسيق المطلوب.',
    },
  },
};
