import { isIP } from 'node:net';
import { whyForbidden, type Cidr } from '../../domain/address.js';
import {
  failure,
  LookupError,
  success,
  type LookupErrorCode,
  type Outcome,
} from '../../domain/lookup/lookup.js';
import type { LookupService } from '../../domain/lookup/services.js';
import type { Call, LookupProvider } from '../../providers/lookup/provider.js';
import type { Db } from '../../store/db.js';
import type { CacheEntry, LookupCache } from '../../store/lookup/cache.js';
import type { ResultStore } from '../../store/lookup/result-store.js';

export interface ServiceDependencies {
  db: Db;
  service: LookupService;
  provider: LookupProvider;
  cache: LookupCache;
  resultStore: ResultStore;
  addressOf: (domain: string, call: Call) => Promise<string>;
  allow: Cidr[];
}

export interface Subject {
  target: string;
  /** Null for a domain that no service has resolved yet. */
  address: string | null;
  fresh: boolean;
}

/** An outcome, with what goes to the result store and to the cache. */
export interface Found {
  outcome: Outcome;
  raw?: Uint8Array | undefined;
  keep?: Omit<CacheEntry, 'rawLocation'> | undefined;
}

/** What single lookups and batches do differently for a target. */
export interface TargetHooks<Target> {
  /** Offers the address that a domain resolved to, and returns the one that stands. */
  pinAddress(target: Target, address: string | null): Promise<string | null>;
  /** Whether a temporary error is left for a later try. If not, it is the outcome. */
  postpone(target: Target, error: LookupError): boolean;
  /** Takes the provider's place. */
  lookup?: LookupProvider['lookup'] | undefined;
}

/** The error for a subject that the service may not be asked about, if it is one. */
export function refusalOf(
  { name, asks, unguarded }: LookupService,
  subject: string,
  allow: Cidr[],
): { code: LookupErrorCode; message: string } | undefined {
  if (unguarded || !isIP(subject)) return undefined;
  if (asks === 'domain')
    return { code: 'not_applicable', message: `${name} is about domains, and ${subject} is an address.` };
  const forbidden = whyForbidden(subject, allow);
  if (!forbidden) return undefined;
  return {
    code: 'non_public_address',
    message: `${forbidden}, so it is not looked up. LOOKUP_ALLOW_CIDRS can allow it.`,
  };
}

/**
 * Reads the cache for all of `targets` at once, and gives the function that makes one try for one of them: it
 * resolves a domain, guards the address, and asks the cache and then the provider. A postponed target gives nothing.
 */
export async function prepareLookup<Target extends Subject>(
  { db, service, provider, cache, addressOf, allow }: ServiceDependencies,
  targets: Target[],
  hooks: TargetHooks<Target>,
  call: Call,
): Promise<(target: Target) => Promise<Found | undefined>> {
  const { cachePrefix = '' } = service;
  const askProvider = hooks.lookup ?? provider.lookup.bind(provider);
  const knownSubject = ({ address, target }: Target): string | null =>
    service.asks === 'address' ? address : target;
  const cached = await readCached(
    targets.flatMap((target) => (target.fresh ? [] : (knownSubject(target) ?? []))),
  );

  async function readCached(subjects: string[]): Promise<Map<string, Outcome>> {
    const keys = subjects.map((subject) => cachePrefix + subject);
    const hits = await cache.read(db, call.tenant, service.cached ? [service.value] : [], keys);
    return new Map(hits.map(({ subject, outcome }) => [subject.slice(cachePrefix.length), outcome]));
  }

  async function resolve(target: Target): Promise<string> {
    try {
      const address = await addressOf(target.target, call);
      return (await hooks.pinAddress(target, address)) ?? address;
    } catch (error) {
      const pinned = await hooks.pinAddress(target, null);
      if (pinned) return pinned;
      throw error;
    }
  }

  return async (target) => {
    call.signal.throwIfAborted();
    const began = performance.now();
    const elapsed = (): number => Math.round(performance.now() - began);
    const known = knownSubject(target);
    let subject = known;
    try {
      subject ??= await resolve(target);
      const refusal = refusalOf(service, subject, allow);
      if (refusal) return { outcome: failure(refusal.code, refusal.message, elapsed()) };
      const hit = target.fresh ? undefined : (known ? cached : await readCached([subject])).get(subject);
      if (hit) return { outcome: hit };

      const { result, raw, cacheSeconds: seconds = 0 } = await askProvider(subject, call, target.target);
      const keep =
        service.cached && seconds > 0 ? { subject: cachePrefix + subject, result, seconds } : undefined;
      return { outcome: success(result, elapsed()), raw, keep };
    } catch (error) {
      // Anything else is our own fault or our database's, and must not be stored as the source's answer.
      if (call.signal.aborted || !(error instanceof LookupError)) throw error;
      if (error.retryable && hooks.postpone(target, error)) return undefined;
      const byName = subject === null && (await provider.lookupUnresolved?.(target.target, call));
      if (byName) return { outcome: success(byName, elapsed()) };
      return { outcome: failure(error.code, error.message.replaceAll('\0', ''), elapsed()) };
    }
  };
}
