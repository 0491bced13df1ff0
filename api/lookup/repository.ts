import { randomUUID } from 'node:crypto';
import type { KeyClaim } from '../../domain/access.js';
import type { Shortfall } from '../../domain/tenant.js';
import { createBatcher } from '../../store/group-commit.js';
import type { Runtime } from '../../runtime/runtime.js';
import { transact, type Db } from '../../store/db.js';
import { KEY_HOURS, releaseKeys, takeFreeKeys, writeOnce } from '../../store/idempotency.js';
import { acceptLookups, type NewLookup } from '../../store/lookup/accept.js';
import { createLookupCache } from '../../store/lookup/hot-cache.js';
import { readLookups, type StoredLookup } from '../../store/lookup/read.js';
import { refusalFor, takeLookupTargets, takeSingleLookups } from '../../store/tenant/enforce.js';
import { currentTrace } from '../../telemetry/trace.js';

/** Stores and reads single lookups. Concurrent requests share one SQL statement. */
export interface LookupRepository {
  /** Gives the job's id, which under a key that was used before is the first one's. */
  accept(
    tenant: string,
    lookup: Omit<NewLookup, 'id' | 'trace'>,
    claim: KeyClaim | undefined,
  ): Promise<string>;
  read(id: string): Promise<StoredLookup | undefined>;
}

export function createLookupRepository({ db, redis, settings }: Runtime): LookupRepository {
  const cache = createLookupCache(redis);
  const store = (tx: Db, tenant: string, lookups: NewLookup[]): Promise<void> =>
    acceptLookups(tx, tenant, lookups, cache, settings.LOOKUP_DEADLINE_SECONDS);

  const storeIfNew = createBatcher((requests: { lookup: NewLookup; claim: KeyClaim | undefined }[], tenant) =>
    transact(db, async (tx) => {
      const keys = requests.flatMap(({ lookup, claim }) =>
        claim ? { ...claim, answer: lookup.id, hours: KEY_HOURS } : [],
      );
      const taken = new Set(await takeFreeKeys(tx, keys));
      const unseen = requests.filter(({ lookup, claim }) => !claim || taken.has(lookup.id));
      const { granted, shortfall } = await takeSingleLookups(tx, tenant, unseen.length);
      await releaseKeys(
        tx,
        unseen.slice(granted).flatMap(({ claim }) => claim ?? []),
      );
      await store(
        tx,
        tenant,
        unseen.slice(0, granted).map(({ lookup }) => lookup),
      );
      return requests.map((request): Shortfall | 'stored' | 'repeat' => {
        const place = unseen.indexOf(request);
        if (place < 0) return 'repeat';
        return shortfall && place >= granted ? shortfall : 'stored';
      });
    }),
  );

  return {
    async accept(tenant, asked, claim) {
      const lookup = { ...asked, id: randomUUID(), trace: currentTrace() };
      const outcome = await storeIfNew({ lookup, claim }, tenant);
      if (outcome === 'stored') return lookup.id;
      if (outcome !== 'repeat') throw refusalFor(outcome);
      return writeOnce(db, claim, async (tx) => {
        await takeLookupTargets(tx, tenant, 1);
        await store(tx, tenant, [lookup]);
        return lookup.id;
      });
    },
    read: createBatcher(async (ids: string[]) => {
      const jobs = new Map((await readLookups(db, ids)).map((job) => [job.id, job]));
      return ids.map((id) => jobs.get(id));
    }),
  };
}
