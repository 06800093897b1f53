import type { Language } from '../locales/index.ts';

export interface AuthenticationWording {
  title: string;
  close: string;
  waiting: string;
  /** The button for a bank's page that cannot be framed. */
  open: string;
  done: string;
}

// Machine-translated.
const LINES: Record<Language, [title: string, close: string, waiting: string, open: string, done: string]> = {
  en: [
    'Payment check',
    'Close',
    'Contacting your bank…',
    'Continue to your bank',
    'You can close this window.',
  ],
  de: [
    'Zahlungsprüfung',
    'Schließen',
    'Ihre Bank wird kontaktiert…',
    'Weiter zu Ihrer Bank',
    'Sie können dieses Fenster schließen.',
  ],
  fr: [
    'Vérification du paiement',
    'Fermer',
    'Connexion à votre banque…',
    'Continuer vers votre banque',
    'Vous pouvez fermer cette fenêtre.',
  ],
  es: [
    'Verificación del pago',
    'Cerrar',
    'Contactando con tu banco…',
    'Continuar a tu banco',
    'Puedes cerrar esta ventana.',
  ],
  it: [
    'Verifica del pagamento',
    'Chiudi',
    'Connessione alla tua banca…',
    'Vai alla tua banca',
    'Puoi chiudere questa finestra.',
  ],
  nl: [
    'Betaling controleren',
    'Sluiten',
    'Verbinding maken met je bank…',
    'Doorgaan naar je bank',
    'Je kunt dit venster sluiten.',
  ],
  pt: [
    'Verificação do pagamento',
    'Fechar',
    'Conectando ao seu banco…',
    'Continuar para o seu banco',
    'Você pode fechar esta janela.',
  ],
  sk: [
    'Overenie platby',
    'Zavrieť',
    'Kontaktujeme vašu banku…',
    'Pokračovať do banky',
    'Toto okno môžete zavrieť.',
  ],
  ru: [
    'Проверка платежа',
    'Закрыть',
    'Связываемся с вашим банком…',
    'Перейти в банк',
    'Это окно можно закрыть.',
  ],
  zh: ['支付验证', '关闭', '正在联系您的银行…', '前往您的银行', '您可以关闭此窗口。'],
  ja: [
    'お支払いの確認',
    '閉じる',
    'カード発行会社に接続しています…',
    'カード発行会社のページへ進む',
    'このウィンドウは閉じてかまいません。',
  ],
  th: ['ยืนยันการชำระเงิน', 'ปิด', 'กำลังติดต่อธนาคารของคุณ…', 'ไปยังธนาคารของคุณ', 'คุณปิดหน้าต่างนี้ได้'],
  he: ['אימות התשלום', 'סגירה', 'יוצרים קשר עם הבנק שלך…', 'המשך לבנק שלך', 'אפשר לסגור את החלון הזה.'],
  ar: ['التحقق من الدفع', 'إغلاق', 'جارٍ الاتصال بالبنك…', 'المتابعة إلى البنك', 'يمكنك إغلاق هذه النافذة.'],
};

/** For the service, which inlines one language. */
export function authenticationWording(language: Language): AuthenticationWording {
  const [title, close, waiting, open, done] = LINES[language];
  return { title, close, waiting, open, done };
}
