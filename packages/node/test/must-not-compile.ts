// Checked by the type checker, never run.
import { Cardframe, verifyWebhook } from '@cardframe/node';

// @ts-expect-error The origin is required.
Cardframe({ key: 'sk_test_key' });
const cardframe = Cardframe({ key: 'sk_test_key', origin: 'https://pay.example' });

const payment = await cardframe.payments.create({ amount: 100, currency: 'EUR', token: 'tok_1' });
// @ts-expect-error An amount is a number.
await cardframe.payments.create({ amount: '1.00', currency: 'EUR', token: 'tok_1' });
// @ts-expect-error A decline has the status "failed".
void (payment.status === 'declined');
// @ts-expect-error No reply has the card's number.
void payment.card?.number;
// @ts-expect-error Only a POST takes an idempotency key.
await cardframe.payments.get(payment.id, { idempotencyKey: 'key' });
// @ts-expect-error Customers have no such filter.
await cardframe.customers.list({ status: 'failed' });
// @ts-expect-error The signing secret is shown only when it is made.
void (await cardframe.webhookEndpoints.get('id')).secret;

// @ts-expect-error A parsed body cannot be verified.
verifyWebhook({ type: 'payment.succeeded' }, {}, 'whsec_secret');
const event = verifyWebhook('', new Headers(), 'whsec_secret');
if (event.type === 'payment.succeeded') void event.data.amountCaptured;
// @ts-expect-error Until its type is checked, the event may be about a refund.
void event.data.amountCaptured;
