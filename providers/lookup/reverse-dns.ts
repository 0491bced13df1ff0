import { canonicalAddress, embeddedIPv4 } from '../../domain/address.js';
import { createDns } from '../dns/index.js';
import type { LookupProvider, ProviderContext } from './provider.js';

/** Whoever holds an address may give it thousands of names. */
const MAX_FORWARD_CHECKS = 10;
/** The names are known by then, and must not be lost to the caller's deadline. */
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

/** A PTR record may hold any bytes. Those outside printable ASCII are written `\DDD`, as in a zone file. */
function printable(name: string): string {
  const escape = (byte: number): string => `\\${String(byte).padStart(3, '0')}`;
  return name.replace(/[^!-[\]-~]+/g, (run) => Array.from(Buffer.from(run), escape).join('')).toLowerCase();
}

export function createProvider({ settings }: ProviderContext): LookupProvider<ReverseDnsResult> {
  const dns = createDns(settings.DNS_SERVERS);

  async function confirm(address: string, hostnames: string[], signal: AbortSignal): Promise<boolean | null> {
    const askable = hostnames.filter((name) => ASKABLE.test(name));
    if (askable.length === 0) return false;
    const type = address.includes(':') ? 'AAAA' : 'A';
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer = setTimeout(abort, FORWARD_TIMEOUT_MS);
    signal.addEventListener('abort', abort);
    const checks = await Promise.allSettled(
      askable.slice(0, MAX_FORWARD_CHECKS).map(async (name) => {
        const { values } = await dns.resolve(name, type, stop.signal);
        const confirmed = values.some((value) => canonicalAddress(value) === canonicalAddress(address));
        if (confirmed) abort();
        return confirmed;
      }),
    );
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
    signal.throwIfAborted();

    const answers = checks.flatMap((check) => (check.status === 'fulfilled' ? [check.value] : []));
    if (answers.includes(true)) return true;
    return answers.length < askable.length ? null : false;
  }

  return {
    async lookup(address, { signal }) {
      const own = await dns.namesOf(address, signal);
      const inner = own.values.length === 0 ? embeddedIPv4(address) : undefined;
      const { values, ttlSeconds } = inner ? await dns.namesOf(inner, signal) : own;
      const hostnames = [...new Set(values.filter((name) => name !== '.').map(printable))].sort();
      const forwardConfirmed = await confirm(inner ?? address, hostnames, signal);
      return {
        result: { address, found: hostnames.length > 0, hostnames, forwardConfirmed },
        cacheSeconds: forwardConfirmed === null ? Math.min(ttlSeconds, UNCHECKED_CACHE_SECONDS) : ttlSeconds,
      };
    },
  };
}
