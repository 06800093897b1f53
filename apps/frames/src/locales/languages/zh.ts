import type { Translation } from '../translation.ts';

// Machine-translated from English.
export const zh: Translation = {
  dir: 'ltr',
  title: '{label}，安全输入框',
  dateLetters: ['月', '年'],
  errors: {
    required: '请填写此项。',
    invalid_name: '姓名无效。',
  },
  card: {
    labels: {
      number: '卡号',
      expiry: '有效期',
      expiryMonth: '到期月份',
      expiryYear: '到期年份',
      cvv: '安全码',
      name: '持卡人姓名',
      postalCode: '邮政编码',
      card: '银行卡信息',
      network: '卡组织',
      swipe: '请刷卡',
    },
    errors: {
      incomplete_number: '卡号不完整。',
      invalid_number: '卡号无效。',
      brand_not_accepted: '不支持此卡组织的卡。',
      incomplete_expiry: '有效期不完整。',
      invalid_expiry: '有效期无效。',
      expired_card: '此卡已过期。',
      incomplete_cvv: '安全码不完整。',
      invalid_cvv: '安全码无效。',
      invalid_postal_code: '邮政编码无效。',
      swipe_failed: '无法读取此卡，请重新刷卡。',
    },
  },
  bank: {
    labels: {
      routingNumber: '路由号码',
      accountNumber: '账号',
      accountNumberConfirmation: '确认账号',
      iban: 'IBAN',
      name: '账户持有人',
    },
    errors: {
      incomplete_routing_number: '路由号码不完整。',
      invalid_routing_number: '路由号码无效。',
      incomplete_account_number: '账号不完整。',
      invalid_account_number: '账号无效。',
      account_number_mismatch: '两次输入的账号不一致。',
      incomplete_iban: 'IBAN 不完整。',
      invalid_iban: 'IBAN 无效。',
    },
  },
  secret: {
    labels: {
      secret: '保密信息',
    },
    errors: {
      too_short: '输入的内容太短。',
      too_long: '输入的内容太长。',
      pattern_mismatch: '输入的内容格式不正确。',
    },
  },
};
