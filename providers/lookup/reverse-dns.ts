import { canonicalAddress, embeddedIPv4 } from '../../domain/address.js';
import { createDns } from '../dns/index.js';
import { printableName } from '../dns/names.js';
import { onAbort } from '../signals.js';
import type { Call, LookupProvider, ProviderContext } from './provider.js';

/** Whoever holds an address may give it thousands of names. */
const MAX_FORWARD_CHECKS = 10;
/** The names are known by then, and must not be lost to a single lookup's deadline. A batch's row has none. */
const FORWARD_TIMEOUT_MS = 4000;
/** How long to keep an answer whose forward check was left open. */
const UNCHECKED_CACHE_SECONDS = 30;
const ASKABLE = /^(?=.{1,253}$)[\w/-]{1,63}(?:\.[\w/-]{1,63})*$/;

export interface ReverseDnsResult {
  address: string;
  found: boolean;
  /** In lower case, sorted, with no final dot. */
  hostnames: string[];
  /** Whether one of the names resolves back to the address; null if a failure or the bound left that open. */
  forwardConfirmed: boolean | null;
}

export function createProvider({ settings }: ProviderContext): LookupProvider<ReverseDnsResult> {
  const dns = createDns(settings.DNS_SERVERS, { inFlight: settings.DNS_IN_FLIGHT });

  async function pointsBack(
    name: string,
    address: string,
    signal: AbortSignal,
    bulk?: boolean,
  ): Promise<boolean> {
    const { values } = await dns.resolve(name, address.includes(':') ? 'AAAA' : 'A', signal, bulk);
    return values.some((value) => value === address || canonicalAddress(value) === canonicalAddress(address));
  }

  /** Checks the names side by side, until one is confirmed. */
  async function checkAll(
    names: string[],
    address: string,
    { signal, bulk }: Call,
  ): Promise<PromiseSettledResult<boolean>[]> {
    // Most rows have one name and so nothing to stop, and an abort costs more than a query.
    if (bulk && names.length === 1)
      return Promise.allSettled(names.map((name) => pointsBack(name, address, signal, bulk)));
    signal.throwIfAborted();
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer = bulk ? undefined : setTimeout(abort, FORWARD_TIMEOUT_MS);
    const stopListening = onAbort(signal, abort);
    const checks = await Promise.allSettled(
      names.map(async (name) => {
        const confirmed = await pointsBack(name, address, stop.signal, bulk);
        if (confirmed) abort();
        return confirmed;
      }),
    );
    clearTimeout(timer);
    stopListening();
    return checks;
  }

  async function confirm(address: string, hostnames: string[], call: Call): Promise<boolean | null> {
    const askable = hostnames.filter((name) => ASKABLE.test(name));
    if (askable.length === 0) return false;
    const checks = await checkAll(askable.slice(0, MAX_FORWARD_CHECKS), address, call);
    call.signal.throwIfAborted();

    const answers = checks.flatMap((check) => (check.status === 'fulfilled' ? [check.value] : []));
    if (answers.includes(true)) return true;
    return answers.length < askable.length ? null : false;
  }

  return {
    bulkAtOnce: settings.DNS_IN_FLIGHT,

    async lookup(address, call) {
      const { signal, bulk } = call;
      const own = await dns.namesOf(address, signal, bulk);
      const inner = own.values.length === 0 ? embeddedIPv4(address) : undefined;
      const { values, ttlSeconds } = inner ? await dns.namesOf(inner, signal, bulk) : own;
      const hostnames = [...new Set(values.filter((name) => name !== '.').map(printableName))].sort();
      const forwardConfirmed = await confirm(inner ?? address, hostnames, call);
      return {
        result: { address, found: hostnames.length > 0, hostnames, forwardConfirmed },
        cacheSeconds: forwardConfirmed === null ? Math.min(ttlSeconds, UNCHECKED_CACHE_SECONDS) : ttlSeconds,
      };
    },
  };
}
