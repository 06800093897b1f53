// Checked by the type checker, never run.
import {
  CardframeForm,
  CardframeProvider,
  NumberField,
  SecretField,
  useCardframeState,
} from '@cardframe/vue';
import { h } from 'vue';

declare const field: InstanceType<typeof NumberField>;
declare const form: InstanceType<typeof CardframeForm>;

h(CardframeForm, { options: { locale: 'de' }, onValidity: ({ complete }) => complete });
h(NumberField, { onChange: ({ error }) => error?.code });
h(SecretField, { options: { pattern: '\\d+' } });
field.focus();
void form.tokenize().then(({ id }) => id);

// @ts-expect-error It needs the service's origin.
h(CardframeProvider, { publishableKey: 'pk_test_x' });
// @ts-expect-error Only a secret takes a pattern.
h(NumberField, { options: { pattern: '4.*' } });
// @ts-expect-error A field has no value.
void field.value;
// @ts-expect-error The state is the frames' to set.
useCardframeState().value = form.state;
