import type { Logger } from 'pino';
import * as z from 'zod';
import type { Account } from '../processor.ts';
import { type Judgement, NoVerdict, type Reply, send } from '../transport.ts';
import { CheckoutAPI, Client, Config, EnvironmentEnum } from './sdk.ts';

/** Adyen read the request and would not carry it out. A bank's refusal is a plain reply instead. */
export class AdyenError extends Error {
  override name = 'AdyenError';
  readonly status: number;
  readonly errorCode: string | undefined;

  constructor(status: number, errorCode: string | undefined) {
    super(`Adyen answered HTTP ${status}, error ${errorCode ?? 'unknown'}.`);
    this.status = status;
    this.errorCode = errorCode;
  }
}

const serviceError = z
  .object({ errorCode: z.string(), errorType: z.string(), message: z.string() })
  .partial();
const DUPLICATE_IN_PROGRESS = '704';

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function errorIn({ text }: Reply): z.infer<typeof serviceError> {
  return serviceError.safeParse(parseJson(text)).data ?? {};
}

function judge(reply: Reply): Judgement | undefined {
  if (reply.status < 300) return parseJson(reply.text) ? 'verdict' : 'retry';
  const { errorCode, errorType } = errorIn(reply);
  if (errorCode === DUPLICATE_IN_PROGRESS || reply.headers.get('transient-error') === 'true') return 'retry';
  // A card type that the account does not take comes back as a 500.
  return reply.status === 500 && errorType === 'configuration' ? 'verdict' : undefined;
}

/** The SDK, for one call. It picks the host, and `send` carries its requests. */
export function adyenClient(
  { apiKey, mode, settings }: Account,
  log: Logger,
  signal: AbortSignal,
): InstanceType<typeof CheckoutAPI> {
  const config = new Config({
    apiKey,
    environment: mode === 'live' ? EnvironmentEnum.LIVE : EnvironmentEnum.TEST,
    liveEndpointUrlPrefix: settings.livePrefix,
  });
  const client = new Client(config, {
    async request(endpoint, json, _config, _needsKey, options) {
      const url = settings.apiUrl ? settings.apiUrl + new URL(endpoint).pathname : endpoint;
      if (!options?.idempotencyKey)
        throw new NoVerdict('A request to Adyen needs an idempotency key.', false);
      const headers = {
        'content-type': 'application/json',
        'x-api-key': apiKey,
        'idempotency-key': options.idempotencyKey,
        'user-agent': 'Cardframe',
      };
      const reply = await send(url, { method: 'POST', headers, body: String(json) }, signal, judge);
      if (reply.status < 300) return reply.text;
      const { errorCode, message: reason } = errorIn(reply);
      log.error({ status: reply.status, errorCode, reason }, 'Adyen refused a request');
      throw new AdyenError(reply.status, errorCode);
    },
  });
  return new CheckoutAPI(client);
}
