import * as z from 'zod';
import { objectId, pageQuery, text, timestamp } from './common.ts';

const eventPattern = z
  .string()
  .max(100)
  .regex(/^(\*|[a-z_]+(\.[a-z_]+)*\.([a-z_]+|\*))$/, 'must look like payment.succeeded, payment.* or *');

export const webhookEndpointRequest = z.strictObject({
  url: text(2000),
  /** The event types to send. All, unless given. */
  events: z.array(eventPattern).min(1).max(50).default(['*']),
});
export type WebhookEndpointRequest = z.input<typeof webhookEndpointRequest>;

export const webhookEndpoint = z.object({
  id: z.string(),
  url: z.string(),
  events: z.array(z.string()),
  createdAt: timestamp,
});
export type WebhookEndpoint = z.infer<typeof webhookEndpoint>;

/** The signing secret is shown only when it is made. */
export const webhookEndpointWithSecret = webhookEndpoint.extend({ secret: z.string() });
export type WebhookEndpointWithSecret = z.infer<typeof webhookEndpointWithSecret>;

const deliveryStatus = z.enum(['pending', 'delivered', 'failed']);

export const webhookDelivery = z.object({
  id: z.string(),
  /** The event's id, which is also the `webhook-id` header. */
  event: z.string(),
  type: z.string(),
  status: deliveryStatus,
  attempts: z.int(),
  lastResult: z.string().nullable(),
  nextAttemptAt: timestamp.nullable(),
  createdAt: timestamp,
});
export type WebhookDelivery = z.infer<typeof webhookDelivery>;

export const webhookDeliveryQuery = pageQuery.extend({ status: deliveryStatus.optional() });
export type WebhookDeliveryQuery = z.infer<typeof webhookDeliveryQuery>;
export const webhookDeliveryParams = z.object({ id: objectId, delivery: objectId });
