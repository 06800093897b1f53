import type { CardframeClient, PaymentMethod } from '@cardframe/node';
import { isPlaced, Order, Refusal } from './order.ts';

const ORDERS_KEPT = 50;

/** One browser's orders and saved cards. A real shop would keep these in its database. */
export class Visitor {
  /** Shown once, by the next checkout page. */
  notice = '';
  readonly #cardframe: CardframeClient;
  readonly #orders: Order[];
  #customer: Promise<string> | undefined;

  constructor(cardframe: CardframeClient) {
    this.#cardframe = cardframe;
    this.#orders = [new Order(cardframe)];
  }

  findOrder(id: string): Order | undefined {
    return this.#orders.find((order) => order.id === id);
  }

  /** The order that is being put together: a new one, once the last is placed. */
  async openOrder(): Promise<Order> {
    const newest = this.#orders[0]!;
    const attempt = await newest.latest();
    if (attempt && isPlaced(attempt.payment) && this.#orders[0] === newest) {
      this.#orders.unshift(new Order(this.#cardframe));
      this.#orders.splice(ORDERS_KEPT);
    }
    return this.#orders[0]!;
  }

  /** The visitor's customer in the vault, made at first need. */
  customer(): Promise<string> {
    return (this.#customer ??= this.#cardframe.customers.create().then(
      ({ id }) => id,
      (error: unknown) => {
        this.#customer = undefined;
        throw error;
      },
    ));
  }

  /** A card that was saved twice shows once. */
  async savedCards(): Promise<PaymentMethod[]> {
    const cards = await this.#paymentMethods();
    return cards.filter((card) => card === cards.find(({ fingerprint }) => fingerprint === card.fingerprint));
  }

  async forgetCard(id: string): Promise<void> {
    const cards = await this.#paymentMethods();
    const fingerprint = cards.find((card) => card.id === id)?.fingerprint;
    for (const card of cards)
      if (card.fingerprint === fingerprint) await this.#cardframe.paymentMethods.delete(card.id);
  }

  /** A security code's token pays with a saved card, and only the shop knows whose card that is. */
  async checkOwns(paymentMethod: string): Promise<void> {
    if (!(await this.#paymentMethods()).some(({ id }) => id === paymentMethod))
      throw new Refusal('That saved card is not in your wallet.');
  }

  async #paymentMethods(): Promise<PaymentMethod[]> {
    const found: PaymentMethod[] = [];
    if (!this.#customer) return found;
    for await (const one of this.#cardframe.paymentMethods.list({ customer: await this.#customer }))
      if (one.card) found.push(one);
    return found;
  }
}
