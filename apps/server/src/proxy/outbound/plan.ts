import type { IncomingHttpHeaders } from 'node:http';
import { ApiError } from '../../http/api-error.ts';
import { rememberReply } from '../../idempotency/hooks.ts';
import { splitSecret } from '../../ids.ts';
import { checkCount } from '../formats/format.ts';
import { type Headers, mapValues, requestHeaders } from '../relay/headers.ts';
import type { Passage, Plan } from '../relay/relay.ts';
import { suffixOf, targetPath } from '../relay/target.ts';
import type { OutboundSettings } from '../routes/route.ts';
import { formEscapes, plainView, unescaped } from '../text/views.ts';
import { maskReply } from './mask.ts';
import { badPlaceholder, findPlaceholders } from './placeholders.ts';
import { type Needle, needlesFor, needlesForHeaders } from './sent-values.ts';
import { bodyTemplate, headerTemplate, type Lookup } from './template.ts';
import { credentialValue, instrumentValue, openSources } from './values.ts';

const FORWARD_PREFIX = 'cardframe-forward-';

/** The merchant's headers without its key. `Cardframe-Forward-NAME` goes on as `NAME`. */
function headersToSend(given: IncomingHttpHeaders): Headers {
  const { authorization: _, ...headers } = given;
  const renamed = Object.entries(headers)
    .filter(([name]) => name.startsWith(FORWARD_PREFIX) && name !== FORWARD_PREFIX)
    .map(([name, value]) => [name.slice(FORWARD_PREFIX.length), value]);
  return requestHeaders({ ...headers, ...Object.fromEntries(renamed) });
}

export function planOutbound(
  passage: Passage & { route: OutboundSettings },
  bytes: Buffer,
): ReturnType<Plan> {
  const { service, scope, route, request } = passage;
  const path = targetPath(new URL(route.url), suffixOf(request.url));
  if (findPlaceholders(unescaped(plainView(path), formEscapes)).length > 0)
    throw badPlaceholder(
      'Placeholders are not filled in the URL, since servers log it. Put them in the body or a header.',
    );
  const headers = headersToSend(request.headers);
  const body = bodyTemplate(
    bytes,
    (route.headers['content-type'] ?? headers['content-type']) as string | undefined,
  );
  const placeholders = checkCount([
    ...body.placeholders,
    ...Object.entries(headers).flatMap(([name, value]) => headerTemplate(name, String(value)).placeholders),
  ]);

  // Filling is part of the transaction: if it fails, the tokens are still good.
  return async (trx) => {
    const sources = await openSources(service, trx, scope, placeholders, `proxy:${route.name}`);
    const needles = new Map<string, Needle>();
    const watch = (found: Needle[]): void =>
      found.forEach((needle) => needles.set(needle.pattern.source, needle));
    watch(needlesForHeaders(route.headers));
    const lookup: Lookup = (placeholder, before) => {
      const instrument = sources.get(placeholder.source);
      const value = instrument
        ? instrumentValue(instrument, placeholder)
        : credentialValue(route.credentials, placeholder);
      watch(needlesFor(value, before));
      return value;
    };
    const filled = {
      body: body.fill(lookup),
      headers: mapValues(headers, (value, name) => headerTemplate(name, value).fill(lookup)),
    };
    // Should this process die, a retry under the same Idempotency-Key hears this, and nothing is sent twice.
    const interrupted = new ApiError('upstream_failed');
    await rememberReply(trx, request, interrupted.status, interrupted.body);
    return {
      ...filled,
      path,
      ids: [...sources.keys()].map((id) => splitSecret('tok', id)?.id ?? id),
      finish: (reply) => ({
        ...reply,
        ...maskReply(reply, { needles: [...needles.values()], detectCards: route.detectCards }),
      }),
    };
  };
}
