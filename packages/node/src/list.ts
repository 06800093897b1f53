import type { Page } from '@cardframe/protocol/http/common';
import type { RequestOptions } from './options.ts';
import type { Transport } from './transport.ts';

export interface PageQuery {
  /** Items per request: 1 to 100, and 20 by default. */
  limit?: number;
  /** The `nextCursor` of an earlier page. */
  cursor?: string;
}

/** `await` it for the first page, or `for await` over every item, newest first. */
export type List<Item> = Promise<Page<Item>> & AsyncIterable<Item>;

function queryString(query: object): string {
  const given = Object.entries(query).filter(([, value]) => value != null);
  const text = new URLSearchParams(
    given.map(([name, value]) => [name, value instanceof Date ? value.toISOString() : String(value)]),
  ).toString();
  return text && `?${text}`;
}

export function list<Item>(
  transport: Transport,
  path: () => string,
  query: PageQuery = {},
  options?: RequestOptions,
): List<Item> {
  const fetchPage = async (cursor: string | undefined): Promise<Page<Item>> =>
    transport.json('GET', path() + queryString({ ...query, cursor }), undefined, options);
  const first = fetchPage(query.cursor);
  // The loop may start after the request has failed. It still gets the error.
  first.catch(() => {});
  return Object.assign(first, {
    async *[Symbol.asyncIterator](): AsyncIterator<Item> {
      let page = await first;
      yield* page.data;
      while (page.nextCursor) {
        page = await fetchPage(page.nextCursor);
        yield* page.data;
      }
    },
  });
}
