export interface FieldRow {
  type: 'number' | 'expiry' | 'cvv';
  label: string;
  /** The class of its cell in the grid. */
  width: 'whole' | 'half';
  options?: { icon: boolean };
}

const NEW_CARD: FieldRow[] = [
  { type: 'number', label: 'Card number', width: 'whole', options: { icon: true } },
  { type: 'expiry', label: 'Expiry date', width: 'half' },
  { type: 'cvv', label: 'Security code', width: 'half' },
];
/** The code is never saved, so it is asked again. */
const SAVED_CARD: FieldRow[] = [{ type: 'cvv', label: 'Security code', width: 'whole' }];

export function fieldsFor(paymentMethod: string | undefined): FieldRow[] {
  return paymentMethod ? SAVED_CARD : NEW_CARD;
}
