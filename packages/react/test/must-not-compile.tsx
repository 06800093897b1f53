// Checked by the type checker, never run.
import {
  CardframeForm,
  CardframeProvider,
  type FieldHandle,
  NumberField,
  SecretField,
} from '@cardframe/react';
import { createRef } from 'react';

export const right = (
  <CardframeForm onValidity={({ complete }) => complete}>
    <NumberField ref={createRef<FieldHandle>()} className="field" onChange={({ error }) => error?.code} />
    <SecretField options={{ pattern: '\\d+' }} />
  </CardframeForm>
);

export const wrong = [
  // @ts-expect-error It needs the service's origin.
  <CardframeProvider publishableKey="pk_test_x" />,
  // @ts-expect-error A field has no value.
  <NumberField value="4242" />,
  // @ts-expect-error Nor children.
  <NumberField>4242</NumberField>,
  // @ts-expect-error Only a secret takes a pattern.
  <NumberField options={{ pattern: '4.*' }} />,
  // @ts-expect-error The handler gets the state, not a DOM event.
  <NumberField onChange={(event) => event.target} />,
  // @ts-expect-error The ref is a handle.
  <NumberField ref={createRef<HTMLInputElement>()} />,
];
