import { ADDRCONFIG, promises as dns } from 'node:dns';
import { once } from 'node:events';
import { connect, isIP, Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Agent, buildConnector, fetch } from 'undici';
import { codeOf, messageOf } from '../../domain/errors.js';
import { portOf, ProxyError, proxyFor, type ProxyServer } from '../../domain/proxy.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import type { ResolveHost } from '../dns/hosts.js';

export const CONNECT_MS = 10 * SECOND;
/** How long one address has to itself before the next is tried beside it. */
const HEAD_START_MS = 250;

/** Chooses the way to a server: directly to one of its addresses, or by asking a proxy for `host`. */
export type Route = (
  server: Pick<URL, 'protocol' | 'hostname' | 'port'>,
) => Promise<string[] | { proxy: ProxyServer; host: string }>;

const systemLookup = async (host: string): Promise<string[]> =>
  (await dns.lookup(host, { all: true, hints: ADDRCONFIG })).map(({ address }) => address);

/** The route to a URL that the operator chose, through the proxy that the environment names for it. */
export function trustedRoute(resolve: ResolveHost = systemLookup): Route {
  return async (server) => {
    const { hostname: host } = server;
    const proxy = proxyFor(server, process.env);
    if (proxy) return { proxy, host };
    return isIP(host) ? [host] : resolve(host, AbortSignal.timeout(CONNECT_MS));
  };
}

function alternateFamilies(addresses: string[]): string[] {
  const first = addresses.filter((address) => isIP(address) === isIP(addresses[0] ?? ''));
  const second = addresses.filter((address) => !first.includes(address));
  return addresses.flatMap((_, index) => [first[index] ?? [], second[index] ?? []].flat());
}

/**
 * Happy Eyeballs (RFC 8305): earlier attempts go on while later ones start. Node's own version ends each attempt
 * when it starts the next, and so never reaches a distant host whose last address is unreachable (nodejs/node#54359).
 */
async function connectToAny(addresses: string[], port: number): Promise<Socket> {
  const sockets: Socket[] = [];
  const attempts: Promise<Socket>[] = [];
  let winner: Socket | undefined;
  try {
    for (const host of alternateFamilies(addresses)) {
      const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: MINUTE });
      socket.setTimeout(CONNECT_MS, () => socket.destroy(new Error(`connecting to ${host} timed out`)));
      sockets.push(socket);
      attempts.push(once(socket, 'connect').then(() => socket.setTimeout(0)));
      const headStart = sleep(HEAD_START_MS, undefined, { ref: false });
      winner = await Promise.race([Promise.any(attempts), headStart]).catch(() => undefined);
      if (winner) break;
    }
    return (winner ??= await Promise.any(attempts));
  } catch (error) {
    throw error instanceof AggregateError ? error.errors[0] : error;
  } finally {
    for (const socket of sockets) if (socket !== winner) socket.destroy();
  }
}

const toProxies = createAgent(({ hostname }) => systemLookup(hostname));

/**
 * Has a proxy connect to `host`. Plain HTTP goes through a tunnel too: the proxy then cannot choose another address,
 * and its own errors are never taken for the other side's response.
 */
async function openTunnel({ url, credentials }: ProxyServer, host: string, port: number): Promise<Socket> {
  const path = `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
  const token = credentials && Buffer.from(`${credentials.username}:${credentials.password}`);
  const headers = {
    host: path,
    ...(token && { 'proxy-authorization': `Basic ${token.toString('base64')}` }),
  };
  const signal = AbortSignal.timeout(CONNECT_MS);
  try {
    const { statusCode, socket } = await toProxies.connect({ origin: url.origin, path, headers, signal });
    if (statusCode >= 200 && statusCode < 300 && socket instanceof Socket) return socket;
    socket.destroy();
    throw new Error(`it answered ${statusCode}`);
  } catch (error) {
    const why = signal.aborted
      ? `no answer in ${CONNECT_MS / SECOND} s`
      : (codeOf(error) ?? messageOf(error));
    throw new ProxyError(`the proxy ${url.host} did not connect to ${path} (${why})`);
  }
}

/** Whichever way the route takes, a certificate must be for the name in the URL, not for a `Host` header. */
export function createAgent(route = trustedRoute()): Agent {
  const startTls = buildConnector({});
  async function reach(server: buildConnector.Options, done: buildConnector.Callback): Promise<void> {
    const [way, port] = [await route(server), portOf(server)];
    const socket = await (Array.isArray(way)
      ? connectToAny(way, port)
      : openTunnel(way.proxy, way.host, port));
    // A failed handshake closes the socket below it too.
    if (server.protocol === 'https:')
      startTls({ ...server, servername: undefined, httpSocket: socket }, done);
    else done(null, socket);
  }
  return new Agent({
    connect: (server, done) => void reach(server, done).catch((error: unknown) => done(error as Error, null)),
  });
}

/** A `fetch` that connects as the HTTP client does, for libraries that take one. */
export function createFetch(): typeof globalThis.fetch {
  const dispatcher = createAgent();
  const proxied: typeof fetch = (input, init) => fetch(input, { ...init, dispatcher });
  // Node's types describe another version of the same library.
  return proxied as unknown as typeof globalThis.fetch;
}
