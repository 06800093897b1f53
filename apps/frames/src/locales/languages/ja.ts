import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const ja: Translation = {
  dir: 'ltr',
  title: '{label}（保護された入力欄）',
  dateLetters: ['月', '年'],
  errors: {
    required: 'この項目を入力してください。',
    invalid_name: '名前が正しくありません。',
  },
  card: {
    labels: {
      number: 'カード番号',
      expiry: '有効期限',
      expiryMonth: '有効期限（月）',
      expiryYear: '有効期限（年）',
      cvv: 'セキュリティコード',
      name: 'カード名義',
      postalCode: '郵便番号',
      card: 'カード情報',
      network: 'カードブランド',
      swipe: 'カードを通してください',
    },
    errors: {
      incomplete_number: 'カード番号を最後まで入力してください。',
      invalid_number: 'カード番号が正しくありません。',
      brand_not_accepted: 'このブランドのカードはご利用いただけません。',
      incomplete_expiry: '有効期限を最後まで入力してください。',
      invalid_expiry: '有効期限が正しくありません。',
      expired_card: 'カードの有効期限が切れています。',
      incomplete_cvv: 'セキュリティコードを最後まで入力してください。',
      invalid_cvv: 'セキュリティコードが正しくありません。',
      invalid_postal_code: '郵便番号が正しくありません。',
      swipe_failed: 'カードを読み取れませんでした。もう一度通してください。',
    },
  },
  bank: {
    labels: {
      routingNumber: 'ルーティング番号',
      accountNumber: '口座番号',
      accountNumberConfirmation: '口座番号（確認）',
      iban: 'IBAN',
      name: '口座名義',
    },
    errors: {
      incomplete_routing_number: 'ルーティング番号を最後まで入力してください。',
      invalid_routing_number: 'ルーティング番号が正しくありません。',
      incomplete_account_number: '口座番号を最後まで入力してください。',
      invalid_account_number: '口座番号が正しくありません。',
      account_number_mismatch: '口座番号が一致しません。',
      incomplete_iban: 'IBANを最後まで入力してください。',
      invalid_iban: 'IBANが正しくありません。',
    },
  },
  secret: {
    labels: {
      secret: '機密情報',
    },
    errors: {
      too_short: '入力内容が短すぎます。',
      too_long: '入力内容が長すぎます。',
      pattern_mismatch: '入力内容の形式が正しくありません。',
    },
  },
};
