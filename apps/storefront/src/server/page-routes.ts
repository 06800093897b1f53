import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { CURRENCY, SHOP_NAME } from './catalogue.ts';
import { checkoutPage } from './pages/checkout.ts';
import { sendPage } from './pages/layout.ts';
import { receiptPage } from './pages/receipt.ts';
import type { Shop } from './shop.ts';
import { WAYS } from './ways.ts';

const ASSET_TYPES: Record<string, string> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

export function addPageRoutes(app: FastifyInstance, shop: Shop, assets: string): void {
  for (const way of WAYS) {
    app.get<{ Querystring: { card?: unknown } }>(way.path, async (request, reply) => {
      const visitor = shop.visitor(reply);
      const [order, cards] = await Promise.all([visitor.openOrder(), visitor.savedCards()]);
      const data = {
        key: shop.publishableKey,
        origin: shop.origin,
        shopName: SHOP_NAME,
        currency: CURRENCY,
        way: way.path,
        cart: order.view,
        paymentMethod: cards.find(({ id }) => id === request.query.card)?.id,
        failure: visitor.notice,
      };
      visitor.notice = '';
      return sendPage(reply, checkoutPage(way, data, cards));
    });
  }

  app.get<{ Params: { id: string } }>('/orders/:id', async (request, reply) => {
    const { id } = request.params;
    const attempt = await shop.visitor(reply).findOrder(id)?.latest();
    return attempt ? sendPage(reply, receiptPage(id, attempt)) : reply.callNotFound();
  });

  app.get<{ Params: { name: string } }>('/assets/:name', async (request, reply) => {
    const { name } = request.params;
    const type = /^[\w-]+\.\w+$/.test(name) && ASSET_TYPES[extname(name)];
    const content = type && (await readFile(join(assets, name)).catch(() => undefined));
    return content ? reply.type(type).send(content) : reply.callNotFound();
  });
}
