import { audit } from '../../audit/log.ts';
import { ApiError } from '../../http/api-error.ts';
import { findCardNumbers } from '../card-numbers.ts';
import { formatOf, mediaTypeOf, unsupportedFormat } from '../formats/format.ts';
import { requestHeaders } from '../relay/headers.ts';
import type { Passage, Plan } from '../relay/relay.ts';
import { suffixOf, targetPath } from '../relay/target.ts';
import type { InboundSettings } from '../routes/route.ts';
import { decodeBody, type TextBody, undecodable } from '../text/text-body.ts';
import { applyEdits } from '../text/edits.ts';
import { everyView } from '../text/views.ts';
import { withoutRouteKey } from './access.ts';
import { type NamedField, selectFields, selectorFormat } from './selectors.ts';
import { type Item, itemsOf, type Stored, vaultItems } from './vaulting.ts';

type InboundPassage = Passage & { route: InboundSettings };

/** The body or the query, and what is to be vaulted from it. */
interface Part {
  body: TextBody;
  items: Item[];
}

/** The merchant's server did not accept the partner's authorisation. */
const UNAUTHORISED = new Set([401, 403]);

function readPart(
  { service, scope, route }: InboundPassage,
  bytes: Buffer,
  contentType: string | undefined,
): Part {
  const type = mediaTypeOf(contentType);
  const body = decodeBody(bytes, type.charset);
  if (!body) throw undecodable();
  let fields: NamedField[] = [];
  if (bytes.length > 0) {
    const formats = [...new Set(route.fields.map(({ selector }) => selectorFormat(selector)))];
    const format = formatOf(type, body.text);
    if (!format || !formats.includes(format)) throw unsupportedFormat(formats);
    fields = selectFields(body, format, route);
  }
  return { body, items: itemsOf(service, scope, route, fields) };
}

/** Catches a selector that is wrong, or a partner that has changed its format. */
function refuseUnnamedCards(parts: Part[], unread: string): void {
  if (parts.some(({ items }) => items.some(({ kind }) => kind === 'card'))) return;
  const remains = parts.map(({ body, items }) =>
    applyEdits(
      body.text,
      items.flatMap(({ fields }) => fields.map(({ start, end }) => ({ start, end, text: ' ' }))),
    ),
  );
  for (const { text } of everyView([...remains, unread].join('\0'))) {
    if (findCardNumbers(text).length > 0) throw new ApiError('unvaulted_card');
  }
}

export function planInbound(passage: InboundPassage, bytes: Buffer): ReturnType<Plan> {
  const { service, scope, route, request } = passage;
  const suffix = suffixOf(request.url);
  const query = withoutRouteKey(suffix.query);
  // A form sent by GET is in the query.
  const queryIsForm = route.fields.some(({ selector }) => selectorFormat(selector) === 'form');
  const parts = [readPart(passage, bytes, request.headers['content-type'])];
  if (queryIsForm) parts.push(readPart(passage, Buffer.from(query), 'application/x-www-form-urlencoded'));
  if (route.detectCards) refuseUnnamedCards(parts, queryIsForm ? suffix.path : `${suffix.path}?${query}`);

  return async (trx) => {
    const stored: Stored[] = [];
    const edited: Buffer[] = [];
    for (const { body, items } of parts) {
      const vaulted = await vaultItems(service, trx, scope, route, items);
      stored.push(...vaulted.stored);
      edited.push(body.edit(vaulted.edits));
    }
    return {
      path: targetPath(new URL(route.url), { path: suffix.path, query: edited[1]?.toString() ?? query }),
      headers: { ...requestHeaders(request.headers), 'x-forwarded-for': request.ip },
      body: edited[0]!,
      ids: stored.map(({ id }) => id),
      async finish(reply) {
        if (UNAUTHORISED.has(reply.status))
          await discard(
            passage,
            stored.filter(({ shared }) => !shared),
          );
        return reply;
      },
    };
  };
}

/** So that a stranger cannot fill the vault through a route that has no key. */
async function discard({ service, scope, route, request }: InboundPassage, stored: Stored[]): Promise<void> {
  if (stored.length === 0) return;
  await service.store.transaction(async (trx) => {
    for (const { table, id } of stored) await trx.deleteFrom(table).where('id', '=', id).execute();
    const detail = { trace: request.id, ids: stored.map(({ id }) => id) };
    audit(service, trx, {
      actor: scope.actor,
      action: 'proxy.discard',
      merchantId: scope.merchant.id,
      subject: route.id,
      detail,
    });
  });
}
