import { isIP } from 'node:net';
import { whyForbidden, type Cidr } from '../../domain/address.js';
import { messageOf } from '../../domain/errors.js';
import { bareHost, bypassesProxy, portOf, proxyFor } from '../../domain/proxy.js';
import { SECOND } from '../../domain/time.js';
import { createHostResolver, type ResolveHost } from '../dns/hosts.js';
import { createHttpClient, type HttpClient } from './client.js';
import { CONNECT_MS } from './connect.js';

/** Behind a proxy, the local resolver may be silent on every outside name. */
const RESOLVE_BEFORE_PROXY_MS = 2 * SECOND;
/** Names that mean something only inside a network, which might be the proxy's. */
const INSIDE_NAME = /^[^.]*$|\.(internal|local|localdomain|home\.arpa|intranet|corp|home|lan|private|svc)$/;

export class ForbiddenAddressError extends Error {
  override readonly name = 'ForbiddenAddressError';
}

export interface GuardOptions {
  allow: readonly Cidr[];
  /** The system's hosts file and DNS servers by default. Its errors reach the caller unchanged. */
  resolve?: ResolveHost | undefined;
}

type Addresses = [string, ...string[]];

/**
 * An HTTP client for URLs that others chose. The socket connects to the very addresses that were checked, so
 * a name cannot change its answer in between. One forbidden address among a name's several refuses the name.
 *
 * A proxy is given an HTTPS server's name, since proxies allow by name and may alone be able to resolve it.
 * Whatever address it finds, no request is sent unless the server has a certificate for that name.
 */
export function createGuardedClient({ allow, resolve = createHostResolver([]) }: GuardOptions): HttpClient {
  async function permittedAddresses(host: string, timeoutMs: number): Promise<Addresses> {
    const [first, ...others] = await resolve(host, AbortSignal.timeout(timeoutMs));
    if (first === undefined) throw new Error(`${host} has no address`);
    for (const address of [first, ...others]) {
      const reason = whyForbidden(address, allow);
      if (reason) throw new ForbiddenAddressError(`${host} resolves to ${address}, and ${reason}`);
    }
    return [first, ...others];
  }

  /** Gives nothing for a name that is left to the proxy. */
  async function checkBeforeProxy(host: string, secure: boolean): Promise<Addresses | undefined> {
    const mayBeLeft = secure && !INSIDE_NAME.test(bareHost(host));
    try {
      return await permittedAddresses(host, mayBeLeft ? RESOLVE_BEFORE_PROXY_MS : CONNECT_MS);
    } catch (error) {
      if (error instanceof ForbiddenAddressError) throw error;
      if (mayBeLeft) return undefined;
      throw new Error(
        `The address of ${host} cannot be checked, and only public https names are left to the proxy: ${messageOf(error)}`,
        { cause: error },
      );
    }
  }

  return createHttpClient(async (destination) => {
    const { hostname, protocol } = destination;
    const reason = isIP(hostname) ? whyForbidden(hostname, allow) : undefined;
    if (reason) throw new ForbiddenAddressError(reason);
    const proxy = proxyFor(destination, process.env);
    if (isIP(hostname)) return proxy ? { proxy, host: hostname } : [hostname];
    if (!proxy) return permittedAddresses(hostname, CONNECT_MS);

    const secure = protocol === 'https:';
    const addresses = await checkBeforeProxy(hostname, secure);
    // To the proxy, a loopback address would mean its own machine.
    if (addresses?.some((address) => bypassesProxy(address, portOf(destination), process.env)))
      return addresses;
    return { proxy, host: secure || !addresses ? hostname : addresses[0] };
  });
}
