import { luhn } from '@cardframe/card';

/** Distinct cards whose numbers and ids come in no order, as in a real vault. */
export function* csvOf(count: number): Generator<string> {
  yield 'id,card_number,expiry,cardholder_name,postal_code\n';
  for (let index = 0; index < count; index++) {
    const scattered = (index * 387_420_489) % 1_000_000_007;
    const body = `${index % 2 ? '41111' : '55555'}${String(scattered).padStart(10, '0')}`;
    const number = Array.from({ length: 10 }, (_, digit) => body + digit).find(luhn);
    const expiry = `${(index % 12) + 1}/${2030 + (index % 5)}`;
    yield `card_${scattered.toString(36)},${number},${expiry},Holder ${index},${10_000 + (index % 90_000)}\n`;
  }
}
