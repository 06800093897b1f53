import type { Deleted } from '@cardframe/protocol/http/common';
import { list, type List, type PageQuery } from '../list.ts';
import type { PostOptions, RequestOptions } from '../options.ts';
import { errorOf, jsonOf, type Reply } from '../reply.ts';
import { segment, type Transport } from '../transport.ts';

export type Create<Body, Item> = (body: Body, options?: PostOptions) => Promise<Item>;
export type Get<Item> = (id: string, options?: RequestOptions) => Promise<Item>;
export type ListAll<Item, Filter = unknown> = (
  query?: PageQuery & Filter,
  options?: RequestOptions,
) => List<Item>;
export type ListOf<Item, Filter = unknown> = (
  id: string,
  query?: PageQuery & Filter,
  options?: RequestOptions,
) => List<Item>;
export type Update<Body, Item> = (id: string, changes: Body, options?: RequestOptions) => Promise<Item>;
export type Delete = Get<Deleted>;
export type Act<Body, Item> = (id: string, body?: Body, options?: PostOptions) => Promise<Item>;

interface Calls<Item> {
  create: Create<object | undefined, Item>;
  get: Get<Item>;
  list: ListAll<Item>;
  update: Update<object, Item>;
  delete: Delete;
}

/** A retry that finds the object gone has its own first attempt to thank. */
function deletion(id: string): (reply: Reply, retried: boolean) => Deleted {
  return (reply, retried) =>
    retried && errorOf(reply).code === 'not_found' ? { id, deleted: true } : jsonOf(reply);
}

/** The usual calls on the objects under `path`. A resource shows those that the service has. */
export function calls<Item>(transport: Transport, path: string): Calls<Item> {
  const at = (id: string): string => `${path}/${segment(id)}`;
  // Async, so that a malformed id rejects like any other failure.
  return {
    create: (body = {}, options) => transport.json('POST', path, body, options),
    get: async (id, options) => transport.json('GET', at(id), undefined, options),
    list: (query, options) => list(transport, () => path, query, options),
    update: async (id, changes, options) => transport.json('PATCH', at(id), changes, options),
    delete: async (id, options) => transport.send({ method: 'DELETE', path: at(id) }, deletion(id), options),
  };
}

/** A POST to `path/:id/name`. */
export function action<Item>(transport: Transport, path: string, name: string): Act<object, Item> {
  return async (id, body = {}, options) =>
    transport.json('POST', `${path}/${segment(id)}/${name}`, body, options);
}

/** The list at `path/:id/name`. */
export function listOf<Item>(transport: Transport, path: string, name: string): ListOf<Item> {
  return (id, query, options) => list(transport, () => `${path}/${segment(id)}/${name}`, query, options);
}
