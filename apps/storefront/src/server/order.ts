import { randomBytes } from 'node:crypto';
import { type CardframeClient, CardframeError, type Payment, type PaymentRequest } from '@cardframe/node';
import type { CartView } from '../messages.ts';
import { type Cart, CURRENCY, FIRST_CART, money, totalOf } from './catalogue.ts';

/** A reason not to pay that is fit to show to the shopper. */
export class Refusal extends Error {}

export interface Attempt {
  /** As it was charged. The order's own cart may have changed since. */
  cart: Cart;
  /** The checkout to go back to. */
  way: string;
  token: string;
  payment: Payment;
}

export interface Offer extends Pick<PaymentRequest, 'save' | 'customer' | 'returnUrl'> {
  token: string;
  /** The total that the shopper saw. It is only compared. */
  total: number;
  way: string;
}

/** Whether the money is taken, or may yet be without the shopper doing more. */
export function isPlaced({ status }: Payment): boolean {
  return status === 'succeeded' || status === 'authorized' || status === 'processing';
}

/** A cart and its payment. However often it is asked to pay, at most one payment is alive. */
export class Order {
  readonly id = randomBytes(5).toString('hex').toUpperCase();
  cart: Cart = FIRST_CART;
  readonly #cardframe: CardframeClient;
  #attempt: Attempt | undefined;
  /** Sends again a request that got no answer, and so may have charged. */
  #unanswered: (() => Promise<Attempt>) | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(cardframe: CardframeClient) {
    this.#cardframe = cardframe;
  }

  get view(): CartView {
    const total = totalOf(this.cart);
    return { order: this.id, quantities: this.cart, total, totalText: money(total) };
  }

  /** The last attempt as the service has it now. What a browser says of a payment is only a hint. */
  latest(): Promise<Attempt | undefined> {
    return this.#inTurn(() => this.#refresh());
  }

  pay(offer: Offer): Promise<Attempt> {
    return this.#inTurn(async () => {
      const last = await this.#refresh();
      if (last?.token === offer.token) return last;
      if (last?.payment.status === 'requires_action') await this.#abandon(last);
      if (last && isPlaced(last.payment)) return last;
      return this.#charge(offer);
    });
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  async #refresh(): Promise<Attempt | undefined> {
    await this.#unanswered?.().catch((error: unknown) => {
      if (this.#unanswered) throw error;
    });
    const attempt = this.#attempt;
    if (attempt) attempt.payment = await this.#cardframe.payments.get(attempt.payment.id);
    return attempt;
  }

  /** A challenge left open in another window must not be able to charge as well. */
  async #abandon(attempt: Attempt): Promise<void> {
    try {
      attempt.payment = await this.#cardframe.payments.cancel(attempt.payment.id);
    } catch (error) {
      // The shopper may have answered it this very moment.
      await this.#refresh();
      if (attempt.payment.status === 'requires_action') throw error;
    }
  }

  #charge({ total, way, ...details }: Offer): Promise<Attempt> {
    const { cart } = this;
    const amount = totalOf(cart);
    if (amount === 0) throw new Refusal('Your cart is empty.');
    if (amount !== total)
      throw new Refusal(`Your cart has changed and now comes to ${money(amount)}. Nothing was charged.`);

    const request = { ...details, amount, currency: CURRENCY, description: `Order ${this.id}` };
    const options = { idempotencyKey: crypto.randomUUID() };
    const send = async (): Promise<Attempt> => {
      this.#unanswered = undefined;
      try {
        const payment = await this.#cardframe.payments.create(request, options);
        return (this.#attempt = { cart, way, payment, token: details.token });
      } catch (error) {
        if (!(error instanceof CardframeError) || error.retryable) this.#unanswered = send;
        throw error;
      }
    };
    return send();
  }
}
