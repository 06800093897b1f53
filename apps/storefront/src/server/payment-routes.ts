import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import type { Outcome } from '../messages.ts';
import { PRODUCTS, withMore } from './catalogue.ts';
import { Refusal } from './order.ts';
import { explain, outcomeOf } from './outcome.ts';
import type { Shop } from './shop.ts';
import type { Visitor } from './visitor.ts';
import { WAYS } from './ways.ts';

const way = z.enum(WAYS.map(({ path }) => path));
const product = z.enum(PRODUCTS.map(({ id }) => id));
const cartChange = z.object({ way, add: product.optional(), remove: product.optional() });
const cardRemoval = z.object({ way, card: z.string() });
const purchase = z.object({
  way,
  order: z.string(),
  total: z.coerce.number().int(),
  cardframeToken: z.string().min(1).max(128),
  /** A form sends "on". */
  save: z.union([z.boolean(), z.literal('on')]).optional(),
});

/** Each route serves both the scripts, in JSON, and plain forms, by redirect. */
function isScript(request: FastifyRequest): boolean {
  return request.headers.accept === 'application/json';
}

function redirectFor(outcome: Outcome, visitor: Visitor, back: string, reply: FastifyReply): FastifyReply {
  if (outcome.next === 'receipt') return reply.redirect(outcome.url, 303);
  if (outcome.next === 'authenticate') return reply.redirect(outcome.action.url, 303);
  visitor.notice = outcome.message;
  return reply.redirect(back, 303);
}

export function addPaymentRoutes(app: FastifyInstance, shop: Shop): void {
  async function pay(visitor: Visitor, body: z.infer<typeof purchase>, host: string): Promise<Outcome> {
    const order = visitor.findOrder(body.order);
    if (!order) throw new Refusal('This page is out of date. Reload it and try again.');
    const token = body.cardframeToken;
    const { paymentMethod } = await shop.cardframe.tokens.get(token);
    if (paymentMethod) await visitor.checkOwns(paymentMethod);
    const attempt = await order.pay({
      token,
      total: body.total,
      way: body.way,
      returnUrl: `http://${host}/orders/${order.id}/outcome`,
      ...(body.save && !paymentMethod && { save: true, customer: await visitor.customer() }),
    });
    return outcomeOf(order, attempt);
  }

  app.post('/cart', async (request, reply) => {
    const { way: back, add, remove } = cartChange.parse(request.body);
    const order = await shop.visitor(reply).openOrder();
    if (add) order.cart = withMore(order.cart, add, 1);
    if (remove) order.cart = withMore(order.cart, remove, -1);
    return isScript(request) ? order.view : reply.redirect(back, 303);
  });

  app.post('/pay', async (request, reply) => {
    const body = purchase.parse(request.body);
    const visitor = shop.visitor(reply);
    const outcome = await pay(visitor, body, request.host).catch((error: unknown): Outcome => ({
      next: 'retry',
      message: explain(error),
      cart: visitor.findOrder(body.order)?.view,
    }));
    return isScript(request) ? outcome : redirectFor(outcome, visitor, body.way, reply);
  });

  // After a challenge: asked by the script, or reached by the redirect display. Its query is not believed.
  app.get<{ Params: { id: string } }>('/orders/:id/outcome', async (request, reply) => {
    const visitor = shop.visitor(reply);
    const order = visitor.findOrder(request.params.id);
    const attempt = await order?.latest();
    if (!order || !attempt) return reply.callNotFound();
    const outcome = outcomeOf(order, attempt);
    return isScript(request) ? outcome : redirectFor(outcome, visitor, attempt.way, reply);
  });

  app.get<{ Params: { id: string } }>('/orders/:id/status', async (request, reply) => {
    const attempt = await shop.visitor(reply).findOrder(request.params.id)?.latest();
    return attempt ? { status: attempt.payment.status } : reply.callNotFound();
  });

  app.post('/cards/remove', async (request, reply) => {
    const { way: back, card } = cardRemoval.parse(request.body);
    await shop.visitor(reply).forgetCard(card);
    return reply.redirect(back, 303);
  });
}
