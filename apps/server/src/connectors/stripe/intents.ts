import type Stripe from 'stripe';
import type { AuthorizeRequest, ProcessorPayment } from '../connector.ts';
import { isRefusal } from './client.ts';
import {
  confirmPaymentParams,
  confirmSetupParams,
  MIT_EXEMPTION,
  paymentMethodParams,
  paymentParams,
  setupParams,
} from './requests.ts';
import type { Intent } from './results.ts';

const withCharge = { expand: ['latest_charge'] };
const withAttempt = { expand: ['latest_attempt'] };

/** Makes an intent that is not yet confirmed, so no money can move. Gives its id. */
export async function prepareIntent(stripe: Stripe, request: AuthorizeRequest): Promise<string> {
  const method = await stripe.paymentMethods.create(paymentMethodParams(request), {
    idempotencyKey: `${request.id}-card`,
  });
  const options = { idempotencyKey: `${request.id}-intent` };
  const intent = await (request.amount === 0
    ? stripe.setupIntents.create(setupParams(request, method.id), options)
    : stripe.paymentIntents.create(paymentParams(request, method.id), options));
  return intent.id;
}

/** `onUnlinked` is told when a payment goes on without the first payment's network transaction id. */
export async function confirmIntent(
  stripe: Stripe,
  id: string,
  request: AuthorizeRequest,
  onUnlinked: () => void,
): Promise<Intent> {
  const idempotencyKey = `${request.id}-confirm`;
  if (request.amount === 0)
    return stripe.setupIntents.confirm(
      id,
      { ...confirmSetupParams(request), ...withAttempt },
      { idempotencyKey },
    );

  const confirm = (link: string | undefined, key: string): Promise<Intent> =>
    stripe.paymentIntents.confirm(
      id,
      { ...confirmPaymentParams(request, link), ...withCharge },
      { idempotencyKey: key },
    );
  try {
    return await confirm(request.storedCredential?.networkTransactionId, idempotencyKey);
  } catch (error) {
    if (!isRefusal(error) || error.code !== 'parameter_unknown' || !error.param?.includes(MIT_EXEMPTION))
      throw error;
    onUnlinked();
    return confirm(undefined, `${idempotencyKey}-unlinked`);
  }
}

export function retrieveIntent(stripe: Stripe, id: string, { amount }: ProcessorPayment): Promise<Intent> {
  return amount === 0
    ? stripe.setupIntents.retrieve(id, withAttempt)
    : stripe.paymentIntents.retrieve(id, withCharge);
}

export function cancelIntent(
  stripe: Stripe,
  id: string,
  { amount }: ProcessorPayment,
  idempotencyKey: string,
): Promise<Intent> {
  return amount === 0
    ? stripe.setupIntents.cancel(id, {}, { idempotencyKey })
    : stripe.paymentIntents.cancel(id, {}, { idempotencyKey });
}
