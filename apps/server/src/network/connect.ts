import { once } from 'node:events';
import { connect as connectTcp, isIP, type LookupFunction, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { SECOND } from '../time.ts';
import { allowedAddresses, hostOf, type Reach, type Resolver } from './address-guard.ts';
import { codeOf, NetworkError } from './network-error.ts';

const CONNECT_TIMEOUT = 10 * SECOND;

/** Answers with the checked addresses, so that the name is not resolved a second time, to something else. */
function pinnedTo(addresses: string[]): LookupFunction {
  const all = addresses.map((address) => ({ address, family: isIP(address) }));
  return (_hostname, options, callback) =>
    process.nextTick(() =>
      options.all ? callback(null, all) : callback(null, all[0]!.address, all[0]!.family),
    );
}

/**
 * Opens a connection for one `exchange`, to an address that the guard allows. The caller destroys it.
 * None is pooled: a request that dies on a stale connection cannot be told from one that arrived.
 */
export async function connect(url: URL, reach: Reach, resolve?: Resolver): Promise<Socket> {
  const signal = AbortSignal.timeout(CONNECT_TIMEOUT);
  const secure = url.protocol === 'https:';
  const host = hostOf(url);
  let socket: Socket | undefined;
  try {
    const addresses = await Promise.race([
      allowedAddresses(url, reach, resolve),
      once(signal, 'abort').then(() => []),
    ]);
    signal.throwIfAborted();
    const options = { host, port: Number(url.port || (secure ? 443 : 80)), lookup: pinnedTo(addresses) };
    socket = secure
      ? connectTls({ ...options, ...(!isIP(host) && { servername: host }) })
      : connectTcp(options);
    // An error before the exchange begins leaves the socket destroyed, which the exchange reports.
    socket.setNoDelay().on('error', () => {});
    await once(socket, secure ? 'secureConnect' : 'connect', { signal });
    return socket;
  } catch (error) {
    socket?.destroy();
    if (error instanceof NetworkError) throw error;
    const cause = signal.aborted ? ` within ${CONNECT_TIMEOUT / SECOND} s` : codeOf(error);
    throw new NetworkError('unreachable', `No connection could be made${cause}.`);
  }
}
