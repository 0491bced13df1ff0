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
  /** Those of the names that were seen to resolve back to the address. */
  confirmedHostnames: string[];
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

  /** Checks the names side by side. */
  async function checkAll(
    names: string[],
    address: string,
    { signal, bulk }: Call,
  ): Promise<PromiseSettledResult<boolean>[]> {
    if (bulk) return Promise.allSettled(names.map((name) => pointsBack(name, address, signal, bulk)));
    signal.throwIfAborted();
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer = setTimeout(abort, FORWARD_TIMEOUT_MS);
    const stopListening = onAbort(signal, abort);
    const checks = await Promise.allSettled(names.map((name) => pointsBack(name, address, stop.signal)));
    clearTimeout(timer);
    stopListening();
    return checks;
  }

  /** `open` tells that a failure or the bound left some name unchecked. */
  async function confirm(
    address: string,
    hostnames: string[],
    call: Call,
  ): Promise<{ confirmedHostnames: string[]; open: boolean }> {
    const askable = hostnames.filter((name) => ASKABLE.test(name));
    const checks =
      askable.length > 0 ? await checkAll(askable.slice(0, MAX_FORWARD_CHECKS), address, call) : [];
    call.signal.throwIfAborted();
    const answers = checks.map((check) => (check.status === 'fulfilled' ? check.value : undefined));
    return {
      confirmedHostnames: askable.filter((_, index) => answers[index]),
      open: askable.some((_, index) => answers[index] === undefined),
    };
  }

  return {
    bulkAtOnce: settings.DNS_IN_FLIGHT,

    async lookup(address, call) {
      const { signal, bulk } = call;
      const own = await dns.namesOf(address, signal, bulk);
      const inner = own.values.length === 0 ? embeddedIPv4(address) : undefined;
      const { values, ttlSeconds } = inner ? await dns.namesOf(inner, signal, bulk) : own;
      const hostnames = [...new Set(values.filter((name) => name !== '.').map(printableName))].sort();
      const { confirmedHostnames, open } = await confirm(inner ?? address, hostnames, call);
      const forwardConfirmed = confirmedHostnames.length > 0 || (open ? null : false);
      return {
        result: { address, found: hostnames.length > 0, hostnames, forwardConfirmed, confirmedHostnames },
        cacheSeconds: open ? Math.min(ttlSeconds, UNCHECKED_CACHE_SECONDS) : ttlSeconds,
      };
    },
  };
}
