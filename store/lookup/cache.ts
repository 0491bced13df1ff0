import { sql } from 'kysely';
import type { Outcome, RawLocation } from '../../domain/lookup/lookup.js';
import { toJson, type Db } from '../db.js';

/** No result is reused for longer, whatever its provider says. */
export const MAX_CACHE_SECONDS = 24 * 3600;

export interface CacheEntry {
  subject: string;
  result: object;
  rawLocation: RawLocation | null;
  seconds: number;
}

export interface CacheHit {
  service: number;
  subject: string;
  outcome: Outcome;
}

/** Each tenant has its own cache, or `cachedAt` would tell one what another had looked up. */
export async function readCache(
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
  return rows.map(({ service, subject, ...kept }) => ({
    service,
    subject,
    outcome: { ...kept, errorCode: null, errorMessage: null, durationMs: 0 },
  }));
}

export async function writeCache(
  db: Db,
  tenant: string,
  service: number,
  entries: CacheEntry[],
): Promise<void> {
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
