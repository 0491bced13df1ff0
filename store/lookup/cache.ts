import { sql } from 'kysely';
import type { Outcome, RawLocation } from '../../domain/lookup/lookup.js';
import { toJson, type Db } from '../db.js';
import type { SharedRedis } from '../redis.js';

/** No result is reused for longer, whatever its provider says. */
export const MAX_CACHE_SECONDS = 24 * 3600;
/** Bounds how long a result lingers that was replaced while Redis was away. */
const HOT_SECONDS = 300;
/** Beyond this many subjects it is a batch, which Postgres answers in one statement and which is not hot. */
const MAX_HOT_SUBJECTS = 100;

export interface CacheEntry {
  subject: string;
  result: object;
  rawLocation: RawLocation | null;
  seconds: number;
}

interface CacheHit {
  service: number;
  subject: string;
  outcome: Outcome;
}

/** Good results, for reuse. They are kept in Postgres, and the newest also in Redis where there is one. */
export interface LookupCache {
  read(db: Db, tenant: string, services: number[], subjects: string[]): Promise<CacheHit[]>;
  write(db: Db, tenant: string, service: number, entries: CacheEntry[]): Promise<void>;
}

/** What every outcome from the cache has in common. */
const REUSED = { errorCode: null, errorMessage: null, durationMs: 0 };

/** Release 2 did not record which names it confirmed, and a filter would take that for none of them. */
const isUsable = (result: object | null): boolean =>
  !result || !('forwardConfirmed' in result) || !result.forwardConfirmed || 'confirmedHostnames' in result;

/** Each tenant has its own cache, or `cachedAt` would tell one what another had looked up. */
async function readCache(
  db: Db,
  tenant: string,
  services: number[],
  subjects: string[],
): Promise<CacheHit[]> {
  if (services.length === 0 || subjects.length === 0) return [];
  const rows = await db
    .selectFrom('lookupCache')
    .select(['service', 'subject', 'result', 'rawLocation', 'cachedAt'])
    .where('tenant', '=', tenant)
    .where(sql<boolean>`service = any(${services}) and subject = any(${subjects}) and expires_at > now()`)
    .execute();
  return rows
    .filter(({ result }) => isUsable(result))
    .map(({ service, subject, ...kept }) => ({ service, subject, outcome: { ...kept, ...REUSED } }));
}

async function writeCache(db: Db, tenant: string, service: number, entries: CacheEntry[]): Promise<void> {
  if (entries.length === 0) return;
  // In order of subject, so that two writers cannot deadlock.
  await sql`
    insert into lookup_cache (tenant, service, subject, result, raw_location, expires_at)
    select distinct on (subject) ${tenant}, ${service}::smallint, subject, result, raw_location,
           now() + make_interval(secs => least(seconds, ${MAX_CACHE_SECONDS}))
    from unnest(
      ${entries.map((entry) => entry.subject)}::text[],
      ${entries.map((entry) => toJson(entry.result))}::json[],
      ${entries.map((entry) => toJson(entry.rawLocation))}::json[],
      ${entries.map((entry) => entry.seconds)}::float8[]
    ) as entry (subject, result, raw_location, seconds)
    order by subject
    on conflict (tenant, service, subject) do update
    set result = excluded.result, raw_location = excluded.raw_location, cached_at = now(), expires_at = excluded.expires_at
  `.execute(db);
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
        if (!isUsable(outcome.result)) return [];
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
              const outcome: Outcome = { result, rawLocation, cachedAt, ...REUSED };
              const keepMs = Math.ceil(1000 * Math.min(seconds, HOT_SECONDS));
              return client.set(keyOf(tenant, service, subject), JSON.stringify(outcome), 'PX', keepMs);
            }),
          ),
        () => null,
      );
    },
  };
}
