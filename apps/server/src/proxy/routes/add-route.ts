import { newSecret } from '../../ids.ts';
import type { Scope } from '../../merchants/callers.ts';
import { reachOf } from '../../network/address-guard.ts';
import type { Service } from '../../service.ts';
import { type RouteOptions, settingsFrom } from './options.ts';
import type { Route } from './route.ts';
import { saveRoute } from './stored-routes.ts';

/** Gives the route, and an inbound route's key if a new one was made. Only its hash is kept. */
export async function addRoute(
  service: Service,
  scope: Scope,
  name: string,
  options: RouteOptions & { replace?: boolean },
): Promise<{ route: Route; key?: string }> {
  const key = `rk_${newSecret()}`;
  const settings = settingsFrom(options, reachOf(service.config, scope.mode), key);
  const route = await saveRoute(service, scope, name, settings, options.replace);
  const hasNewKey =
    'keyHash' in route && 'keyHash' in settings && route.keyHash && route.keyHash === settings.keyHash;
  return hasNewKey ? { route, key } : { route };
}
