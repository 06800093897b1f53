import { audit } from '../../audit/log.ts';
import { seal, type SealedColumns, unseal } from '../../crypto/sealing.ts';
import { notFound } from '../../http/api-error.ts';
import type { Scope } from '../../merchants/callers.ts';
import { getMerchant } from '../../merchants/merchants.ts';
import { OperatorError } from '../../operator-error.ts';
import type { Service } from '../../service.ts';
import { newOwnedRow, ownedBy } from '../../store/queries.ts';
import type { Db, OwnedRow, Trx } from '../../store/tables.ts';
import {
  type InboundSettings,
  type OutboundSettings,
  type Route,
  ROUTE_NAME,
  type RouteSettings,
} from './route.ts';

/** All settings are sealed, the URL too: whoever can only write to the database cannot send cards elsewhere. */
interface RouteRow extends OwnedRow, SealedColumns {
  name: string;
  /** The name again, for an inbound route. Partners send no API key, so it is unique in the whole service. */
  inboundName: string | null;
}

declare module '../../store/tables.ts' {
  interface Tables {
    proxyRoutes: RouteRow;
  }
}

async function open({ keyring }: Service, db: Db, row: RouteRow): Promise<Route> {
  return { ...(await unseal<RouteSettings>(keyring, db, 'proxyRoutes', row)), id: row.id, name: row.name };
}

function findRow(db: Db, scope: Scope, name: string): Promise<RouteRow | undefined> {
  return db
    .selectFrom('proxyRoutes')
    .selectAll()
    .where(ownedBy(scope))
    .where('name', '=', name)
    .executeTakeFirst();
}

function findInboundRow(db: Db, name: string): Promise<RouteRow | undefined> {
  return db.selectFrom('proxyRoutes').selectAll().where('inboundName', '=', name).executeTakeFirst();
}

function record(
  service: Service,
  trx: Trx,
  { actor, merchant, mode }: Scope,
  deed: string,
  route: Route,
): void {
  const { id, name, direction, url } = route;
  const detail = { name, mode, direction, url: url.replace(/\?.*/, '') };
  audit(service, trx, { actor, action: `route.${deed}`, merchantId: merchant.id, subject: id, detail });
}

/** With `replace`, it takes the place of a route of that name. An inbound route then keeps its key. */
export function saveRoute(
  service: Service,
  scope: Scope,
  name: string,
  given: RouteSettings,
  replace = false,
): Promise<Route> {
  if (!ROUTE_NAME.test(name))
    throw new OperatorError(
      'A route\'s name must be 1 to 64 letters, digits, "-", "_" or ".", and begin with a letter or digit.',
    );
  return service.store.exclusive('routes', async (trx) => {
    const settings = { ...given };
    const row = await findRow(trx, scope, name);
    if (row && !replace)
      throw new OperatorError(`There is already a route "${name}". Add --replace to change it.`);
    if (row) {
      const old = await open(service, trx, row);
      if (old.direction === 'inbound' && settings.direction === 'inbound')
        settings.keyHash &&= old.keyHash ?? settings.keyHash;
      await trx.deleteFrom('proxyRoutes').where('id', '=', row.id).execute();
    }
    const inboundName = settings.direction === 'inbound' ? name : null;
    if (inboundName && (await findInboundRow(trx, name)))
      throw new OperatorError(
        `Another merchant or mode has an inbound route "${name}". Choose another name.`,
      );

    const owned = newOwnedRow('route', scope, service.now());
    const sealed = await seal(service.keyring, trx, 'proxyRoutes', scope.merchant, owned.id, settings);
    await trx
      .insertInto('proxyRoutes')
      .values({ ...owned, name, inboundName, ...sealed })
      .execute();
    const route = { ...settings, id: owned.id, name };
    record(service, trx, scope, row ? 'replace' : 'create', route);
    return route;
  });
}

export function removeRoute(service: Service, scope: Scope, name: string): Promise<void> {
  return service.store.exclusive('routes', async (trx) => {
    const row = await findRow(trx, scope, name);
    if (!row) throw new OperatorError(`This merchant has no ${scope.mode} route "${name}".`);
    record(service, trx, scope, 'delete', await open(service, trx, row));
    await trx.deleteFrom('proxyRoutes').where('id', '=', row.id).execute();
  });
}

export async function listRoutes(service: Service, scope: Scope): Promise<Route[]> {
  const { db } = service.store;
  const rows = await db.selectFrom('proxyRoutes').selectAll().where(ownedBy(scope)).orderBy('name').execute();
  return Promise.all(rows.map((row) => open(service, db, row)));
}

export async function getOutboundRoute(
  service: Service,
  scope: Scope,
  name: string,
): Promise<Route<OutboundSettings>> {
  const { db } = service.store;
  const row = ROUTE_NAME.test(name) && (await findRow(db, scope, name));
  const route = row && (await open(service, db, row));
  if (!route || route.direction !== 'outbound') throw notFound('outbound route');
  return route;
}

export interface InboundAccess {
  route: Route<InboundSettings>;
  scope: Scope;
}

export async function findInboundRoute(service: Service, name: string): Promise<InboundAccess | undefined> {
  const { db } = service.store;
  const row = ROUTE_NAME.test(name) && (await findInboundRow(db, name));
  const route = row && (await open(service, db, row));
  if (!route || route.direction !== 'inbound') return undefined;
  return {
    route,
    scope: { merchant: await getMerchant(db, row.merchantId), mode: row.mode, actor: route.id },
  };
}
