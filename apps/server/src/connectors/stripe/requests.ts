import type Stripe from 'stripe';
import { cardOf } from '../card-only.ts';
import type { AuthorizeRequest } from '../connector.ts';
import { NETWORKS, PAYMENT_KEY, units, USAGES } from './vocabulary.ts';

export function paymentMethodParams({
  instrument,
  billing,
}: AuthorizeRequest): Stripe.PaymentMethodCreateParams {
  const card = cardOf(instrument);
  const { postalCode = card.postalCode, ...address } = billing?.address ?? {};
  return {
    type: 'card',
    card: { number: card.number, exp_month: card.expMonth, exp_year: card.expYear, cvc: card.cvv },
    billing_details: {
      name: card.name ?? billing?.name,
      email: billing?.email,
      phone: billing?.phone,
      address: { ...address, postal_code: postalCode },
    },
  };
}

/** What a check of the card and a payment have in common. */
export function setupParams(
  request: AuthorizeRequest,
  paymentMethod: string,
): Pick<Stripe.SetupIntentCreateParams, 'payment_method' | 'description' | 'metadata'> & {
  allowed_payment_method_types: ['card'];
} {
  return {
    payment_method: paymentMethod,
    allowed_payment_method_types: ['card'],
    description: request.description || undefined,
    metadata: { [PAYMENT_KEY]: request.id },
  };
}

export function paymentParams(
  request: AuthorizeRequest,
  paymentMethod: string,
): Stripe.PaymentIntentCreateParams {
  return {
    ...setupParams(request, paymentMethod),
    amount: units.convert(request.amount, request.currency),
    currency: request.currency.toLowerCase(),
    // The default, automatic_async, answers before the charge's details are there.
    capture_method: request.capture ? 'automatic' : 'manual',
  };
}

type CardOptions = Pick<
  Stripe.SetupIntentConfirmParams.PaymentMethodOptions.Card,
  'network' | 'request_three_d_secure' | 'setup_credential_usage'
>;

function savesCard({ storedCredential: stored }: AuthorizeRequest): boolean {
  return stored?.sequence === 'first' && stored.initiator === 'shopper';
}

function cardOptions(request: AuthorizeRequest): CardOptions {
  const { network } = cardOf(request.instrument);
  const usage = request.storedCredential?.usage;
  return {
    network: network && NETWORKS[network],
    request_three_d_secure: request.threeDSecure,
    setup_credential_usage: usage && savesCard(request) ? USAGES[usage] : undefined,
  };
}

export function confirmSetupParams(request: AuthorizeRequest): Stripe.SetupIntentConfirmParams {
  return { return_url: request.urls.return, payment_method_options: { card: cardOptions(request) } };
}

/** The parameter that carries the first payment's id. It is not in the SDK's types, and Stripe must turn it on. */
export const MIT_EXEMPTION = 'mit_exemption';

export function confirmPaymentParams(
  request: AuthorizeRequest,
  networkTransactionId: string | undefined,
): Stripe.PaymentIntentConfirmParams {
  const stored = request.storedCredential;
  if (stored?.initiator !== 'merchant') {
    return {
      return_url: request.urls.return,
      setup_future_usage: savesCard(request) ? 'off_session' : undefined,
      payment_method_options: { card: cardOptions(request) },
    };
  }
  const card = {
    network: cardOptions(request).network,
    stored_credential_usage: USAGES[stored.usage ?? 'unscheduled'],
    ...(networkTransactionId && { [MIT_EXEMPTION]: { network_transaction_id: networkTransactionId } }),
  };
  return { off_session: true, payment_method_options: { card } };
}
