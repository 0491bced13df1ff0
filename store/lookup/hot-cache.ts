import type { Outcome } from '../../domain/lookup/lookup.js';
import type { Db } from '../db.js';
import type { SharedRedis } from '../redis.js';
import { readCache, writeCache, type CacheEntry, type CacheHit } from './cache.js';

/** Bounds how long a result lingers that was replaced while Redis was away. */
const HOT_SECONDS = 300;
/** Beyond this many subjects it is a batch, which Postgres answers in one statement and which is not hot. */
const MAX_HOT_SUBJECTS = 100;

/** Good results, for reuse. They are kept in Postgres, and the newest also in Redis where there is one. */
export interface LookupCache {
  read(db: Db, tenant: string, services: number[], subjects: string[]): Promise<CacheHit[]>;
  write(db: Db, tenant: string, service: number, entries: CacheEntry[]): Promise<void>;
}

const keyOf = (tenant: string, service: number, subject: string): string =>
  `cache:${tenant}:${service}:${subject}`;

export function createLookupCache(redis: SharedRedis | undefined): LookupCache {
  if (!redis) return { read: readCache, write: writeCache };
  return {
    async read(db, tenant, services, subjects) {
      const wanted =
        subjects.length > MAX_HOT_SUBJECTS
          ? []
          : services.flatMap((service) => subjects.map((subject) => ({ service, subject })));
      const keys = wanted.map(({ service, subject }) => keyOf(tenant, service, subject));
      const texts =
        keys.length > 0
          ? await redis.attempt(
              (client) => client.mget(keys),
              () => [],
            )
          : [];
      const hits = wanted.flatMap((each, index) => {
        const text = texts[index];
        if (!text) return [];
        const outcome = JSON.parse(text) as Outcome;
        return { ...each, outcome: { ...outcome, cachedAt: new Date(outcome.cachedAt ?? 0) } };
      });
      return hits.length > 0 && hits.length === wanted.length
        ? hits
        : readCache(db, tenant, services, subjects);
    },

    async write(db, tenant, service, entries) {
      await writeCache(db, tenant, service, entries);
      if (entries.length === 0) return;
      const cachedAt = new Date();
      await redis.attempt(
        (client) =>
          Promise.all(
            entries.map(({ subject, result, rawLocation, seconds }) => {
              const outcome: Outcome = {
                result,
                rawLocation,
                cachedAt,
                errorCode: null,
                errorMessage: null,
                durationMs: 0,
              };
              return client.set(
                keyOf(tenant, service, subject),
                JSON.stringify(outcome),
                'PX',
                Math.ceil(1000 * Math.min(seconds, HOT_SECONDS)),
              );
            }),
          ),
        () => null,
      );
    },
  };
}
