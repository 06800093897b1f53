import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import addFormats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020.js';
import type { Exchange } from './relay.ts';

const folder = process.env.CARDFRAME_ADYEN_SPECS;

function load(directory: string) {
  const read = (name: string) => JSON.parse(readFileSync(join(directory, name), 'utf8'));
  const specs = { checkout: read('CheckoutService-v72.json'), webhooks: read('Webhooks-v1.json') };
  const ajv = new Ajv2020({ strict: false, logger: false });
  addFormats(ajv);
  for (const [name, { components }] of Object.entries(specs)) ajv.addSchema({ components }, name);

  function problems(what: string, spec: keyof typeof specs, part, body: string): string[] {
    const reference = part?.content?.['application/json'].schema.$ref;
    if (!reference) return [`${what}: not in the specification`];
    const validate = ajv.getSchema(spec + reference)!;
    return validate(JSON.parse(body)) ? [] : [`${what}: ${JSON.stringify(validate.errors?.slice(-4))}`];
  }

  function operationAt({ url }: Exchange) {
    const path = url.pathname
      .replace(/^\/v72/, '')
      .replace(/(?<=^\/payments\/)\w+(?=\/)/, '{paymentPspReference}');
    return specs.checkout.paths[path]?.post;
  }

  // Each gives what breaks the specification.
  return {
    request: (exchange: Exchange) =>
      problems(
        `request to ${exchange.url.pathname}`,
        'checkout',
        operationAt(exchange)?.requestBody,
        exchange.body,
      ),
    reply({ reply, ...exchange }: Exchange) {
      const part = reply && operationAt(exchange)?.responses[reply.status];
      return reply ? problems(`reply from ${exchange.url.pathname}`, 'checkout', part, reply.body!) : [];
    },
    webhook(body: string) {
      const { eventCode } = JSON.parse(body).notificationItems[0].NotificationRequestItem;
      return problems(
        `webhook ${eventCode}`,
        'webhooks',
        specs.webhooks.webhooks[`/${eventCode}`]?.post.requestBody,
        body,
      );
    },
  };
}

/** Checks against Adyen's published OpenAPI files, or undefined where CARDFRAME_ADYEN_SPECS names none. */
export const adyenSpecs = folder ? load(folder) : undefined;
