import { setMaxListeners } from 'node:events';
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
import type { CacheEntry } from '../../store/lookup/cache.js';
import type { LookupCache } from '../../store/lookup/hot-cache.js';
import type { ResultStore } from '../../store/lookup/result-store.js';
import { GroupWriter } from './group-writer.js';
import { createTurns, Slots } from './slots.js';
import { createYielder } from './yielder.js';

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

interface Found {
  outcome: Outcome;
  raw?: Uint8Array | undefined;
  keep?: Omit<CacheEntry, 'rawLocation'> | undefined;
}

export interface Ended<Target> {
  target: Target;
  outcome: Outcome;
}

/** Some targets of one tenant, and where their outcomes go. */
export interface Worklist<Target> {
  tenant: string;
  targets: Target[];
  /** Offers the address that a domain resolved to, and returns the one that stands. */
  pinAddress(target: Target, address: string | null): Promise<string | null>;
  /** Whether a temporary error is left for a later try. If not, it is the outcome. */
  postpone(target: Target, error: LookupError): boolean;
  save(ended: Ended<Target>[]): Promise<void>;
  /** Lists of one queue start their targets one list after another. Queues share the free slots evenly. */
  queue?: string | undefined;
  /** Takes the provider's place. */
  lookup?: LookupProvider['lookup'] | undefined;
}

export type Serve = <Target extends Subject>(work: Worklist<Target>, call: Call) => Promise<void>;

/** How long a batch's results gather before they are stored, which is also what a crash can make it repeat. */
const BULK_GATHER_MS = 500;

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

/** All that the services have in common: the address and its guard, the cache, timing, errors and storing. */
export function createWorkerBase(dependencies: ServiceDependencies, { bulk = false } = {}): Serve {
  const { db, service, provider, cache, resultStore, addressOf, allow } = dependencies;
  const slots = new Slots((bulk ? provider.bulkAtOnce : undefined) ?? service.atOnce);
  const inTurn = createTurns();
  const yieldIfDue = createYielder();
  const { cachePrefix = '' } = service;

  return async <Target extends Subject>(work: Worklist<Target>, call: Call) => {
    const { tenant, targets } = work;
    setMaxListeners(0, call.signal);
    const knownSubject = (target: Target): string | null =>
      service.asks === 'address' ? target.address : target.target;
    const readCached = async (subjects: string[]): Promise<Map<string, Outcome>> => {
      const hits = await cache.read(
        db,
        tenant,
        service.cached ? [service.value] : [],
        subjects.map((subject) => cachePrefix + subject),
      );
      return new Map(hits.map(({ subject, outcome }) => [subject.slice(cachePrefix.length), outcome]));
    };
    const cached = await readCached(
      targets.flatMap((target) => (target.fresh ? [] : (knownSubject(target) ?? []))),
    );

    const writer = new GroupWriter<Ended<Target> & Found>(
      async (ended) => {
        const withRaw = ended.flatMap(({ raw, outcome }) => (raw ? { raw, outcome } : []));
        const locations = await resultStore.put(
          tenant,
          withRaw.map(({ raw }) => raw),
        );
        for (const [index, { outcome }] of withRaw.entries()) outcome.rawLocation = locations[index] ?? null;
        // The cache goes first, so that whoever sees the result finds it cached.
        const entries = ended.flatMap(({ keep, outcome: { rawLocation } }) =>
          keep ? { ...keep, rawLocation } : [],
        );
        await cache.write(db, tenant, service.value, entries);
        await work.save(ended);
      },
      bulk ? BULK_GATHER_MS : 0,
    );

    async function resolve(target: Target): Promise<string> {
      try {
        const address = await addressOf(target.target, call);
        return (await work.pinAddress(target, address)) ?? address;
      } catch (error) {
        const pinned = await work.pinAddress(target, null);
        if (pinned) return pinned;
        throw error;
      }
    }

    async function lookUp(target: Target, elapsed: () => number): Promise<Found> {
      const known = knownSubject(target);
      const subject = known ?? (await resolve(target));
      const refusal = refusalOf(service, subject, allow);
      if (refusal) throw new LookupError(refusal.code, refusal.message);
      const hit = target.fresh ? undefined : (known ? cached : await readCached([subject])).get(subject);
      if (hit) return { outcome: hit };

      const {
        result,
        raw,
        cacheSeconds = 0,
      } = await (work.lookup ?? provider.lookup.bind(provider))(subject, call);
      return {
        outcome: success(result, elapsed()),
        raw,
        keep:
          service.cached && cacheSeconds > 0
            ? { subject: cachePrefix + subject, result, seconds: cacheSeconds }
            : undefined,
      };
    }

    async function serveOne(target: Target): Promise<void> {
      call.signal.throwIfAborted();
      const began = performance.now();
      const elapsed = (): number => Math.round(performance.now() - began);
      try {
        writer.add({ target, ...(await lookUp(target, elapsed)) });
      } catch (error) {
        // Anything else is our own fault or our database's, and must not be stored as the source's answer.
        if (call.signal.aborted || !(error instanceof LookupError)) throw error;
        if (error.retryable && work.postpone(target, error)) return;
        writer.add({ target, outcome: failure(error.code, error.message.replaceAll('\0', ''), elapsed()) });
      }
    }

    const started: Promise<unknown>[] = [];
    const faults: unknown[] = [];
    async function startAll(): Promise<void> {
      for (const target of targets) {
        if (faults.length > 0) return;
        await yieldIfDue();
        await slots.take();
        started.push(
          serveOne(target)
            .catch((error: unknown) => faults.push(error))
            .then(() => slots.release()),
        );
      }
    }
    // The next list starts as soon as this one's last target has, so that a slow target holds only its own slot.
    await (work.queue === undefined ? startAll() : inTurn(work.queue, startAll));
    await Promise.all(started);
    await writer.finish();
    if (faults.length > 0) throw faults[0];
  };
}
