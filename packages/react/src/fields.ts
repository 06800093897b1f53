import { type FieldComponent, fieldComponent } from './field.ts';

export const NumberField: FieldComponent<'number'> = /* @__PURE__ */ fieldComponent('number');
export const ExpiryField: FieldComponent<'expiry'> = /* @__PURE__ */ fieldComponent('expiry');
export const CvvField: FieldComponent<'cvv'> = /* @__PURE__ */ fieldComponent('cvv');
export const NameField: FieldComponent<'name'> = /* @__PURE__ */ fieldComponent('name');
export const PostalCodeField: FieldComponent<'postalCode'> = /* @__PURE__ */ fieldComponent('postalCode');
export const ExpiryMonthField: FieldComponent<'expiryMonth'> = /* @__PURE__ */ fieldComponent('expiryMonth');
export const ExpiryYearField: FieldComponent<'expiryYear'> = /* @__PURE__ */ fieldComponent('expiryYear');
export const CardField: FieldComponent<'card'> = /* @__PURE__ */ fieldComponent('card');
export const RoutingNumberField: FieldComponent<'routingNumber'> =
  /* @__PURE__ */ fieldComponent('routingNumber');
export const AccountNumberField: FieldComponent<'accountNumber'> =
  /* @__PURE__ */ fieldComponent('accountNumber');
export const AccountNumberConfirmationField: FieldComponent<'accountNumberConfirmation'> =
  /* @__PURE__ */ fieldComponent('accountNumberConfirmation');
export const IbanField: FieldComponent<'iban'> = /* @__PURE__ */ fieldComponent('iban');
export const SecretField: FieldComponent<'secret'> = /* @__PURE__ */ fieldComponent('secret');
