import { canonicalAddress, groupsOf } from '../../domain/address.js';
import { LookupError } from '../../domain/lookup/lookup.js';
import { createResolver, type Records, type Resolve, type ResolverOptions } from './resolver.js';

/**
 * Every call rejects with the signal's reason once it is aborted, and with a retryable `LookupError`
 * (`timeout`, `upstream_error`) when the servers are silent or fail. Neither the hosts file nor search
 * domains are used. The addresses are not checked against the guard. A `bulk` call, for a row of a batch, may
 * queue for any length of time before its queries leave.
 */
export interface Dns {
  /** The lowest IPv4 address, else the lowest IPv6 one. Throws `unresolvable` if there is none. */
  addressOf(domain: string, signal: AbortSignal, bulk?: boolean): Promise<string>;
  /** Every address, IPv4 first, each family from the lowest. Throws `unresolvable` if there is none. */
  addressesOf(host: string, signal: AbortSignal): Promise<string[]>;
  /** The PTR records of an address. */
  namesOf(address: string, signal: AbortSignal, bulk?: boolean): Promise<Records>;
  resolve: Resolve;
}

function hexOf(address: string): string {
  return (groupsOf(address) ?? []).map((group) => group.toString(16).padStart(4, '0')).join('');
}

export function ascending({ values }: Records): string[] {
  const addresses = new Set(values.flatMap((value) => canonicalAddress(value) ?? []));
  return [...addresses].sort((a, b) => (hexOf(a) < hexOf(b) ? -1 : 1));
}

function reverseName(address: string): string {
  return address.includes(':')
    ? `${hexOf(address).split('').reverse().join('.')}.ip6.arpa`
    : `${address.split('.').reverse().join('.')}.in-addr.arpa`;
}

function unresolvable(name: string, exists: boolean): LookupError {
  const cause = exists ? 'has no address (no A or AAAA record)' : 'does not exist in DNS';
  return new LookupError('unresolvable', `${name} ${cause}.`);
}

/** `servers` are `host:port` or `[v6]:port`; with none, the system's resolvers are asked. */
export function createDns(servers: string[], options?: ResolverOptions): Dns {
  const resolve = createResolver(servers, options);
  return {
    resolve,

    async addressOf(domain, signal, bulk) {
      let records = await resolve(domain, 'A', signal, bulk);
      if (records.exists && records.values.length === 0)
        records = await resolve(domain, 'AAAA', signal, bulk);
      const [lowest] = ascending(records);
      if (lowest === undefined) throw unresolvable(domain, records.exists);
      return lowest;
    },

    async addressesOf(host, signal) {
      const outcomes = await Promise.allSettled([resolve(host, 'A', signal), resolve(host, 'AAAA', signal)]);
      signal.throwIfAborted();
      const answers = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
      const addresses = [...new Set(answers.flatMap(ascending))];
      // One family is enough to connect, and some servers fail on every AAAA question.
      if (addresses.length > 0) return addresses;
      for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
      throw unresolvable(
        host,
        answers.some(({ exists }) => exists),
      );
    },

    namesOf: (address, signal, bulk) => resolve(reverseName(address), 'PTR', signal, bulk),
  };
}
