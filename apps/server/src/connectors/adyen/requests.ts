import type { Types } from '@adyen/api-library';
import type { BrowserInfo } from '../../tokens/token.ts';
import type { Card } from '../../vault/instrument.ts';
import { cardOf } from '../card-only.ts';
import type { AuthorizeRequest, ProcessorPayment } from '../connector.ts';
import { models } from './sdk.ts';
import { NETWORKS, units } from './vocabulary.ts';

type PaymentRequest = Types.checkout.PaymentRequest;
const { AuthenticationData, CardDetails, PaymentRequest, ThreeDS2RequestFields, ThreeDSRequestData } = models;
const { RecurringProcessingModelEnum: Model, ShopperInteractionEnum: Interaction } = PaymentRequest;
const LONGEST_ORIGIN = 80;

export function toAmount(amount: number, currency: string): Types.checkout.Amount {
  return { value: units.convert(amount, currency), currency };
}

/** `authenticate` insists on 3-D Secure, which is otherwise left to the account's rules. */
export function paymentRequest(
  merchantAccount: string,
  request: AuthorizeRequest,
  authenticate: boolean,
): PaymentRequest {
  const { billing, browser, storedCredential: stored } = request;
  const card = cardOf(request.instrument);
  return {
    merchantAccount,
    reference: request.id,
    amount: toAmount(request.amount, request.currency),
    returnUrl: request.urls.return,
    paymentMethod: {
      type: CardDetails.TypeEnum.Scheme,
      number: card.number,
      expiryMonth: String(card.expMonth).padStart(2, '0'),
      expiryYear: String(card.expYear),
      cvc: card.cvv,
      holderName: card.name ?? billing?.name,
      brand: card.network && NETWORKS[card.network],
      networkPaymentReference: stored?.networkTransactionId,
    },
    ...captureTiming(request),
    ...storedCredential(request),
    ...(browser && stored?.initiator !== 'merchant' && threeDSecure(request, browser, authenticate)),
    shopperEmail: billing?.email,
    telephoneNumber: billing?.phone || undefined,
    billingAddress: billingAddress(request, card),
  };
}

// Said outright in both cases, since the account's default may be either.
function captureTiming({ amount, capture }: ProcessorPayment): Partial<PaymentRequest> {
  if (amount === 0) return {};
  return capture ? { captureDelayHours: 0 } : { additionalData: { manualCapture: 'true' } };
}

function storedCredential({
  storedCredential: stored,
  customer,
  id,
}: ProcessorPayment): Partial<PaymentRequest> {
  if (!stored) return { shopperInteraction: Interaction.Ecommerce, shopperReference: customer };
  const byMerchant = stored.initiator === 'merchant';
  const first = stored.sequence === 'first' && !byMerchant;
  let model = Model.CardOnFile;
  if (byMerchant || (first && stored.usage))
    model =
      !stored.usage || stored.usage === 'unscheduled' ? Model.UnscheduledCardOnFile : Model.Subscription;
  return {
    shopperInteraction: first ? Interaction.Ecommerce : Interaction.ContAuth,
    recurringProcessingModel: model,
    shopperReference: customer ?? id,
    // The card stays in our vault, so that it can pay elsewhere.
    storePaymentMethod: false,
  };
}

function threeDSecure(
  request: ProcessorPayment,
  browser: BrowserInfo,
  authenticate: boolean,
): Partial<PaymentRequest> {
  const {
    acceptHeader,
    userAgent,
    language,
    javaEnabled,
    colorDepth,
    screenHeight,
    screenWidth,
    timeZoneOffset,
  } = browser;
  const challenge = request.threeDSecure === 'challenge';
  const { origin } = new URL(request.urls.return);
  return {
    channel: PaymentRequest.ChannelEnum.Web,
    origin: origin.length <= LONGEST_ORIGIN ? origin : undefined,
    shopperIP: browser.ip,
    browserInfo: {
      acceptHeader,
      userAgent,
      language,
      javaEnabled,
      colorDepth,
      screenHeight,
      screenWidth,
      timeZoneOffset,
    },
    authenticationData: {
      attemptAuthentication:
        challenge || authenticate ? AuthenticationData.AttemptAuthenticationEnum.Always : undefined,
      // The native flow is specified only for Adyen's own script.
      threeDSRequestData: { nativeThreeDS: ThreeDSRequestData.NativeThreeDSEnum.Disabled },
    },
    threeDS2RequestData: challenge
      ? { threeDSRequestorChallengeInd: ThreeDS2RequestFields.ThreeDSRequestorChallengeIndEnum._03 }
      : undefined,
  };
}

// Adyen wants a whole address or none. Its country for "not collected" is ZZ.
function billingAddress(
  { billing }: ProcessorPayment,
  card: Card,
): Types.checkout.BillingAddress | undefined {
  const { line1, line2, city, state, country, postalCode = card.postalCode } = billing?.address ?? {};
  if (!postalCode || postalCode.length > 10) return undefined;
  const stateOrProvince = state && /^[A-Za-z0-9]{1,3}$/.test(state) ? state.toUpperCase() : undefined;
  // These two are refused without a state's code.
  const lacksState = (country === 'US' || country === 'CA') && !stateOrProvince;
  return {
    street: line1 || 'N/A',
    houseNumberOrName: line2 || 'N/A',
    city: city || 'N/A',
    postalCode: country === 'US' ? postalCode.slice(0, 5) : postalCode,
    stateOrProvince,
    country: country && !lacksState ? country : 'ZZ',
  };
}
