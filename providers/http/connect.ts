import { isIP, type LookupFunction, type Socket } from 'node:net';
import { Agent, buildConnector, fetch } from 'undici';
import { bareHost, portOf, proxyFor, type ProxyServer } from '../../domain/proxy.js';
import { openTunnel } from './tunnel.js';

export type Destination = Pick<buildConnector.Options, 'protocol' | 'hostname' | 'host' | 'port'>;

/** Resolves when a request could be written, which for HTTPS is after the handshake. */
export type Connect = (destination: Destination) => Promise<Socket>;

export interface Connector {
  directly: Connect;
  /** The proxy is asked for `address`. A certificate must still be for the destination's name. */
  through: (proxy: ProxyServer, destination: Destination, address?: string) => Promise<Socket>;
}

type Find = (host: string) => Promise<string[]>;

function lookupBy(find: Find): LookupFunction {
  return (host, { all }, done) => {
    find(host).then(
      (addresses) => {
        const [first = ''] = addresses;
        const entries = addresses.map((address) => ({ address, family: isIP(address) }));
        done(null, all ? entries : first, isIP(first));
      },
      (error: unknown) => done(error as Error, []),
    );
  };
}

/** `find` gives at least one address for a name, in place of the system's lookup. */
export function createConnector(find?: Find): Connector {
  const connect = buildConnector({ ...(find && { lookup: lookupBy(find) }), autoSelectFamily: true });
  const open = (options: buildConnector.Options): Promise<Socket> =>
    new Promise((resolve, reject) => {
      connect(options, (error, socket) => (error ? reject(error) : resolve(socket)));
    });
  return {
    directly: open,
    async through(proxy, destination, address = destination.hostname) {
      const tunnel = await openTunnel(proxy, address, portOf(destination));
      if (destination.protocol !== 'https:') return tunnel;
      return open({ ...destination, httpSocket: tunnel }).catch((error: unknown) => {
        tunnel.destroy();
        throw error;
      });
    },
  };
}

/** Connects to a trusted URL, through the proxy that the environment names for it. */
export function createConnect(find?: Find): Connect {
  const { directly, through } = createConnector(find);
  return async (destination) => {
    const proxy = proxyFor(destination, process.env);
    return proxy ? through(proxy, destination) : directly(destination);
  };
}

export function destinationOf({ protocol, hostname, host, port }: URL): Destination {
  return { protocol, hostname: bareHost(hostname), host, port };
}

export function createAgent(connect: Connect = createConnect()): Agent {
  return new Agent({
    connect(options, done) {
      connect(options).then(
        (socket) => done(null, socket),
        (error: unknown) => done(error as Error, null),
      );
    },
  });
}

/** A `fetch` that honours the proxy variables, for libraries that take one. */
export function createFetch(): typeof globalThis.fetch {
  const dispatcher = createAgent();
  const proxied: typeof fetch = (input, init) => fetch(input, { ...init, dispatcher });
  // Node's types describe another version of the same library.
  return proxied as unknown as typeof globalThis.fetch;
}
