import { lookup as systemLookup } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import { Agent, buildConnector } from 'undici';
import { whyForbidden, type Cidr } from '../domain/address.js';

/** `undici.request` rejects with it as it is; `fetch` gives it as the `cause` of its own error. */
export class ForbiddenAddressError extends Error {
  override readonly name = 'ForbiddenAddressError';

  constructor(
    readonly address: string,
    message: string,
  ) {
    super(message);
  }
}

export interface GuardOptions {
  allow: readonly Cidr[];
  /** The system's lookup by default. Its errors reach the caller unchanged. */
  resolve?: ((host: string) => Promise<string[]>) | undefined;
}

async function resolveBySystem(host: string): Promise<string[]> {
  return (await systemLookup(host, { all: true })).map(({ address }) => address);
}

/**
 * An HTTP agent for URLs that others chose. The socket connects to the very addresses that were checked, so
 * a name cannot change its answer in between. One forbidden address among a name's several refuses the name.
 */
export function createGuardedAgent({ allow, resolve = resolveBySystem }: GuardOptions): Agent {
  async function permittedAddresses(host: string): Promise<[string, ...string[]]> {
    const [first, ...others] = await resolve(host);
    if (first === undefined) throw new Error(`${host} has no address`);
    for (const address of [first, ...others]) {
      const reason = whyForbidden(address, allow);
      if (reason) throw new ForbiddenAddressError(address, `${host} resolves to ${address}, and ${reason}`);
    }
    return [first, ...others];
  }

  const lookup: LookupFunction = (host, { all }, done) => {
    permittedAddresses(host).then(
      (addresses) => {
        const entries = addresses.map((address) => ({ address, family: isIP(address) }));
        done(null, all ? entries : addresses[0], isIP(addresses[0]));
      },
      (error: unknown) => done(error as Error, []),
    );
  };
  const connect = buildConnector({ lookup, autoSelectFamily: true });

  return new Agent({
    connect(options, done) {
      // Node does not call `lookup` for a literal address.
      const reason = isIP(options.hostname) ? whyForbidden(options.hostname, allow) : undefined;
      if (reason) queueMicrotask(() => done(new ForbiddenAddressError(options.hostname, reason), null));
      else connect(options, done);
    },
  });
}
