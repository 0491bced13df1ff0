import { setMaxListeners } from 'node:events';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Call } from '../../providers/lookup/provider.js';
import { createGroupCommit } from '../../store/group-commit.js';
import {
  prepareLookup,
  type Found,
  type ServiceDependencies,
  type Subject,
  type TargetHooks,
} from './target.js';

/** How long a batch's results gather before they are stored, which is also what a crash can make it repeat. */
const BULK_GATHER_MS = 500;
const STARTS_PER_TURN = 32;

export type Ended<Target> = Found & { target: Target };

/** Some targets of one tenant, and where their outcomes go. */
interface Worklist<Target> extends TargetHooks<Target> {
  targets: Target[];
  save(ended: Ended<Target>[]): Promise<void>;
  /** Lists with the same `inTurn` start their targets one list after another. Other lists take turns by the target. */
  inTurn?: LimitFunction | undefined;
}

export type LookupRunner = <Target extends Subject>(work: Worklist<Target>, call: Call) => Promise<void>;

/** Looks up lists of targets, at most `atOnce` targets at a time in all, and stores each outcome once it is in. */
export function createLookupRunner(dependencies: ServiceDependencies, atOnce: number): LookupRunner {
  const { db, service, cache, resultStore } = dependencies;
  const limit = pLimit(atOnce);
  const yieldIfDue = createYielder();

  async function keepAnswers(tenant: string, found: Found[]): Promise<void> {
    const withRaw = found.flatMap(({ raw, outcome }) => (raw ? { raw, outcome } : []));
    const raws = withRaw.map(({ raw }) => raw);
    const locations = await resultStore.put(tenant, raws);
    for (const [index, { outcome }] of withRaw.entries()) outcome.rawLocation = locations[index] ?? null;
    const entries = found.flatMap(({ keep, outcome: { rawLocation } }) =>
      keep ? { ...keep, rawLocation } : [],
    );
    await cache.write(db, tenant, service.value, entries);
  }

  return async <Target extends Subject>(work: Worklist<Target>, call: Call) => {
    setMaxListeners(0, call.signal);
    const lookUp = await prepareLookup(dependencies, work.targets, work, call);
    const allAnswered = call.bulk ? new AbortController() : undefined;
    const gather = (): Promise<unknown> =>
      allAnswered
        ? sleep(BULK_GATHER_MS, null, { signal: allAnswered.signal }).catch(() => null)
        : nextTurn();
    const store = createGroupCommit(
      async (ended: Ended<Target>[]) => {
        // The cache goes first, so that whoever sees the result finds it cached.
        await keepAnswers(call.tenant, ended);
        await work.save(ended);
      },
      { maxItems: Infinity, gather },
    );

    const lookups: Promise<unknown>[] = [];
    const writes: Promise<unknown>[] = [];
    const faults: unknown[] = [];
    const onFault = (error: unknown): unknown => faults.push(error);
    async function run(target: Target, onStart: () => void): Promise<void> {
      onStart();
      const found = await lookUp(target);
      if (found) writes.push(store({ target, ...found }).catch(onFault));
    }
    async function startAll(): Promise<void> {
      for (const target of work.targets) {
        if (faults.length > 0) return;
        await yieldIfDue();
        await new Promise<void>((onStart) => lookups.push(limit(run, target, onStart).catch(onFault)));
      }
    }
    // The next list starts as soon as this one's last target has, so that a slow target holds up no other.
    await (work.inTurn?.(startAll) ?? startAll());
    await Promise.all(lookups);
    allAnswered?.abort();
    await Promise.all(writes);
    if (faults.length > 0) throw faults[0];
  };
}

/** Lets only so many callers through in one turn of the event loop, which an offline source would otherwise keep. */
function createYielder(): () => Promise<void> {
  let left = STARTS_PER_TURN;
  let refill: Promise<void> | undefined;
  return async () => {
    for (;;) {
      refill ??= nextTurn().then(() => {
        left = STARTS_PER_TURN;
        refill = undefined;
      });
      if (left-- > 0) return;
      await refill;
    }
  };
}
