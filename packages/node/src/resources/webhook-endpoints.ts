import type {
  WebhookDelivery,
  WebhookEndpoint,
  WebhookEndpointRequest,
  WebhookEndpointWithSecret,
} from '@cardframe/protocol/http/webhooks';
import type { PostOptions } from '../options.ts';
import { segment, type Transport } from '../transport.ts';
import {
  action,
  calls,
  type Create,
  type Delete,
  type Get,
  type ListAll,
  listOf,
  type ListOf,
} from './calls.ts';

export interface WebhookEndpoints {
  /** The signing secret is shown only here and by `rollSecret`. */
  create: Create<WebhookEndpointRequest, WebhookEndpointWithSecret>;
  get: Get<WebhookEndpoint>;
  list: ListAll<WebhookEndpoint>;
  delete: Delete;
  rollSecret(id: string, options?: PostOptions): Promise<WebhookEndpointWithSecret>;
  listDeliveries: ListOf<WebhookDelivery, { status?: WebhookDelivery['status'] }>;
  retryDelivery(id: string, delivery: string, options?: PostOptions): Promise<WebhookDelivery>;
}

const PATH = '/v1/webhook-endpoints';

export function webhookEndpoints(transport: Transport): WebhookEndpoints {
  const { update: _, ...usual } = calls<WebhookEndpoint>(transport, PATH);
  return {
    ...usual,
    create: calls<WebhookEndpointWithSecret>(transport, PATH).create,
    rollSecret: (id, options) =>
      action<WebhookEndpointWithSecret>(transport, PATH, 'roll-secret')(id, {}, options),
    listDeliveries: listOf(transport, PATH, 'deliveries'),
    retryDelivery: async (id, delivery, options) =>
      action<WebhookDelivery>(transport, `${PATH}/${segment(id)}/deliveries`, 'retry')(delivery, {}, options),
  };
}
