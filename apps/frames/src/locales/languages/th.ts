import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const th: Translation = {
  dir: 'ltr',
  title: '{label} ช่องกรอกที่ปลอดภัย',
  dateLetters: ['ดด', 'ปป'],
  errors: {
    required: 'โปรดกรอกช่องนี้',
    invalid_name: 'ชื่อไม่ถูกต้อง',
  },
  card: {
    labels: {
      number: 'หมายเลขบัตร',
      expiry: 'วันหมดอายุ',
      expiryMonth: 'เดือนที่หมดอายุ',
      expiryYear: 'ปีที่หมดอายุ',
      cvv: 'รหัสความปลอดภัย',
      name: 'ชื่อบนบัตร',
      postalCode: 'รหัสไปรษณีย์',
      card: 'ข้อมูลบัตร',
      network: 'เครือข่ายบัตร',
      swipe: 'โปรดรูดบัตร',
    },
    errors: {
      incomplete_number: 'หมายเลขบัตรไม่ครบถ้วน',
      invalid_number: 'หมายเลขบัตรไม่ถูกต้อง',
      brand_not_accepted: 'ไม่รับบัตรประเภทนี้',
      incomplete_expiry: 'วันหมดอายุไม่ครบถ้วน',
      invalid_expiry: 'วันหมดอายุไม่ถูกต้อง',
      expired_card: 'บัตรหมดอายุแล้ว',
      incomplete_cvv: 'รหัสความปลอดภัยไม่ครบถ้วน',
      invalid_cvv: 'รหัสความปลอดภัยไม่ถูกต้อง',
      invalid_postal_code: 'รหัสไปรษณีย์ไม่ถูกต้อง',
      swipe_failed: 'อ่านบัตรไม่ได้ โปรดรูดบัตรอีกครั้ง',
    },
  },
  bank: {
    labels: {
      routingNumber: 'หมายเลขเส้นทางธนาคาร',
      accountNumber: 'เลขที่บัญชี',
      accountNumberConfirmation: 'ยืนยันเลขที่บัญชี',
      iban: 'IBAN',
      name: 'ชื่อเจ้าของบัญชี',
    },
    errors: {
      incomplete_routing_number: 'หมายเลขเส้นทางธนาคารไม่ครบถ้วน',
      invalid_routing_number: 'หมายเลขเส้นทางธนาคารไม่ถูกต้อง',
      incomplete_account_number: 'เลขที่บัญชีไม่ครบถ้วน',
      invalid_account_number: 'เลขที่บัญชีไม่ถูกต้อง',
      account_number_mismatch: 'เลขที่บัญชีไม่ตรงกัน',
      incomplete_iban: 'IBAN ไม่ครบถ้วน',
      invalid_iban: 'IBAN ไม่ถูกต้อง',
    },
  },
  secret: {
    labels: {
      secret: 'ข้อมูลลับ',
    },
    errors: {
      too_short: 'ข้อมูลสั้นเกินไป',
      too_long: 'ข้อมูลยาวเกินไป',
      pattern_mismatch: 'รูปแบบข้อมูลไม่ถูกต้อง',
    },
  },
};
