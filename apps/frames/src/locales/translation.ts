import type { BankWording, CardWording, Locale, SecretWording } from './locale.ts';

type Shared = 'required' | 'invalid_name';

/** What a language file holds: each string once. */
export interface Translation {
  dir: Locale['dir'];
  title: string;
  /** The letters that stand for month and year in a placeholder. */
  dateLetters: [month: string, year: string];
  errors: Record<Shared, string>;
  card: Group<CardWording>;
  bank: Group<BankWording>;
  secret: Group<SecretWording>;
}

interface Group<Words extends CardWording | BankWording | SecretWording> {
  labels: Words['labels'];
  errors: Omit<Words['errors'], Shared>;
}

export function toLocale({
  dir,
  title,
  dateLetters: [month, year],
  errors,
  card,
  bank,
  secret,
}: Translation): Locale {
  return {
    dir,
    card: {
      title,
      labels: card.labels,
      placeholders: {
        number: '1234 1234 1234 1234',
        expiry: `${month} / ${year}`,
        expiryMonth: month,
        expiryYear: year,
        cvv: 'CVC',
      },
      errors: { ...errors, ...card.errors },
    },
    bank: { title, labels: bank.labels, placeholders: {}, errors: { ...errors, ...bank.errors } },
    secret: {
      title,
      labels: secret.labels,
      placeholders: {},
      errors: { required: errors.required, ...secret.errors },
    },
  };
}
