import { sql, type RawBuilder, type Selectable } from 'kysely';
import type { LookupErrorCode, LookupStatus, RawLocation } from '../../domain/lookup/lookup.js';
import type { Db } from '../db.js';
import { createGroupCommit } from '../group-commit.js';
import { toPage, type Page, type PageRequest } from '../page.js';
import type { LookupTables } from './tables.js';

export interface StoredResult {
  service: number;
  result: Record<string, unknown> | null;
  errorCode: LookupErrorCode | null;
  errorMessage: string | null;
  durationMs: number;
  cachedAt: string | null;
  rawLocation: RawLocation | null;
  completedAt: string;
}

export interface StoredLookup extends Selectable<LookupTables['lookups']> {
  /** In the order in which the services were requested. */
  results: StoredResult[];
}

const RESULTS = sql<StoredResult[]>`(
  select coalesce(json_agg(json_build_object(
    'service', service, 'result', result, 'errorCode', error_code, 'errorMessage', error_message,
    'durationMs', duration_ms, 'cachedAt', cached_at, 'rawLocation', raw_location, 'completedAt', r.completed_at
  ) order by array_position(lookups.services, service)), '[]')
  from lookup_results r where lookup_id = lookups.id
)`;

/** Of any tenant: the caller compares. */
export async function readLookups(db: Db, ids: string[]): Promise<StoredLookup[]> {
  return (
    await sql<StoredLookup>`select *, ${RESULTS} as results from lookups where id = any(${ids})`.execute(db)
  ).rows;
}

export type ReadLookup = (id: string) => Promise<StoredLookup | undefined>;

/** Concurrent reads share one statement. */
export function createLookupReader(db: Db): ReadLookup {
  return createGroupCommit(async (ids: string[]) => {
    const jobs = new Map((await readLookups(db, ids)).map((job) => [job.id, job]));
    return ids.map((id) => jobs.get(id));
  });
}

/** Newest first. */
export async function listLookups(
  db: Db,
  tenant: string,
  request: PageRequest & { status?: LookupStatus | undefined; target?: string | undefined },
): Promise<Page<StoredLookup>> {
  const rows = await db
    .selectFrom('lookups')
    .selectAll()
    .select(RESULTS.as('results'))
    .where((eb) => eb.and({ tenant, status: request.status, target: request.target }))
    .where('seq', '<', request.cursor ?? Number.MAX_SAFE_INTEGER)
    .orderBy('seq', 'desc')
    .limit(request.limit + 1)
    .execute();
  return toPage(rows, request, (row) => row.seq);
}

/**
 * The newest lookup of each name under a domain, in the order of the names read backwards. Each step jumps to the
 * next name in the index, so a page costs the same however often its names were looked up.
 */
export async function listSubdomains(
  db: Db,
  tenant: string,
  { domain, limit, cursor }: { domain: string; limit: number; cursor?: string | undefined },
): Promise<{ rows: StoredLookup[]; next: string | null }> {
  const backwards = sql`reverse(target) collate "C"`;
  // A slash is the character that follows the dot.
  const [first, last] = [sql`reverse(${`.${domain}`})`, sql`reverse(${`/${domain}`})`];
  const nameAfter = (name: RawBuilder<unknown>): RawBuilder<unknown> => sql`
    select *, ${backwards} as backwards, ${RESULTS} as results from lookups
    where tenant = ${tenant} and target_type = 'Domain' and ${backwards} > ${name} and ${backwards} < ${last}
    order by ${backwards}, seq desc limit 1`;
  const { rows } = await sql<StoredLookup>`
    with recursive names as (
      (${nameAfter(sql`greatest(${first} collate "C", reverse(${cursor ?? ''}))`)})
      union all
      select following.* from names, lateral (${nameAfter(sql`names.backwards`)}) following
    )
    select * from names limit ${limit + 1}`.execute(db);
  return { rows: rows.slice(0, limit), next: rows.length > limit ? (rows[limit - 1]?.target ?? null) : null };
}
