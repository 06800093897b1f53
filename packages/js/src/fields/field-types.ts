/** Each field type, and the frame document that serves it. */
export const FIELD_DOCUMENTS = {
  // Whichever of a form's fields comes first here sends its token request.
  number: 'card',
  card: 'card',
  iban: 'bank',
  accountNumber: 'bank',
  routingNumber: 'bank',
  accountNumberConfirmation: 'bank',
  secret: 'secret',
  cvv: 'card',
  expiry: 'card',
  expiryMonth: 'card',
  expiryYear: 'card',
  postalCode: 'card',
  /** In a form with bank fields, the account's holder. */
  name: 'card',
} as const;

export type FieldType = keyof typeof FIELD_DOCUMENTS;
export type FieldDocument = (typeof FIELD_DOCUMENTS)[FieldType];
