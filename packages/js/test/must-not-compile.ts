// Checked by the type checker, never run.
import { Cardframe } from '@cardframe/js';

const cardframe = Cardframe({ key: 'pk_test_x', origin: 'https://pay.example' });
const form = cardframe.form({ style: { invalid: { color: 'crimson' } } });
const secret = form.field('secret', { pattern: '\\d+' });

// @ts-expect-error A module does not know where the service is.
Cardframe({ key: 'pk_test_x' });
// @ts-expect-error It is "cvv".
form.field('cvc');
// @ts-expect-error The page supplies no patterns for a card.
form.field('number', { pattern: '4.*' });
// @ts-expect-error The page cannot set a value.
form.field('number', { value: '4242' });
// @ts-expect-error Nor read one.
void secret.state.value;
// @ts-expect-error A secret's rules are fixed.
secret.update({ pattern: '1.*' });
// @ts-expect-error Styles take no selectors.
form.update({ style: { 'input:valid': { color: 'green' } } });
// @ts-expect-error Nor anything with a URL.
form.update({ style: { base: { backgroundImage: 'url(x)' } } });
// @ts-expect-error There are no key events.
form.on('keydown', () => {});
// @ts-expect-error The state is the frames' to set.
form.state = { ...form.state };
// @ts-expect-error There are four displays.
void cardframe.authenticate({ id: 'act_x' }, { display: 'modal' });
