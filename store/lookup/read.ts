import { sql, type Selectable } from 'kysely';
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
