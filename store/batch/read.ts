import { sql, type RawBuilder } from 'kysely';
import type { BatchRef } from '../../domain/batch/batch.js';
import type { Rejections } from '../../domain/batch/target-list.js';
import { notFound } from '../../domain/errors.js';
import type { LookupStatus } from '../../domain/lookup/lookup.js';
import { serviceOf } from '../../domain/lookup/services.js';
import type { ResultRow } from '../../domain/lookup/table.js';
import { only, type Db } from '../db.js';
import { toPage, type Page, type PageRequest } from '../page.js';

const ROWS_PER_READ = 1000;

export const batchChanged = (id: string): string => `batch:${id}`;
export const batchEnded = (id: string): string => `batch-ended:${id}`;

export interface Batch {
  id: string;
  seq: number;
  tenant: string;
  services: number[];
  fresh: boolean;
  status: LookupStatus;
  total: number;
  /** Targets for which every service has ended, and those of them for which any failed. */
  done: number;
  failed: number;
  progress: Partial<Record<number, { done: number; failed: number }>>;
  runs: number;
  workflowId: string | null;
  requestId: string;
  createdAt: Date;
  completedAt: Date | null;
  waits: { service: number; host: string; rows: number; until: string }[];
}

/** A row that a service has yet to answer for. */
export interface BatchTarget {
  position: number;
  target: string;
  address: string | null;
  fresh: boolean;
  /** How many temporary errors it has had. */
  tries: number;
}

async function selectBatches(db: Db, where: RawBuilder<unknown>): Promise<Batch[]> {
  const { rows } = await sql<Batch>`
    select *, to_json(array(
      select json_build_object('service', service, 'host', host, 'rows', rows, 'until', until)
      from batch_waits where batch = seq and rows > 0 order by rows desc limit 100)) as waits
    from batches where ${where}`.execute(db);
  return rows;
}

export async function findBatch(
  db: Db,
  { tenant, batchId }: BatchRef,
  { lock = false } = {},
): Promise<Batch | undefined> {
  const [batch] = await selectBatches(db, sql`id = ${batchId} ${sql.raw(lock ? 'for no key update' : '')}`);
  return batch?.tenant === tenant ? batch : undefined;
}

export async function readBatch(db: Db, ref: BatchRef, options?: { lock: boolean }): Promise<Batch> {
  const batch = await findBatch(db, ref, options);
  if (!batch) throw notFound('batch', ref.batchId);
  return batch;
}

/** Newest first. */
export async function listBatches(db: Db, tenant: string, request: PageRequest): Promise<Page<Batch>> {
  const { limit, cursor = Number.MAX_SAFE_INTEGER } = request;
  const rows = await selectBatches(
    db,
    sql`tenant = ${tenant} and seq < ${cursor} order by seq desc limit ${limit + 1}`,
  );
  return toPage(rows, request, ({ seq }) => seq);
}

export async function readRejections(db: Db, { seq }: Batch): Promise<Rejections> {
  return only(
    (await sql<{ report: Rejections }>`select report from batch_rejections where batch = ${seq}`.execute(db))
      .rows,
  ).report;
}

type StoredResult = [
  service: number,
  result: Record<string, unknown> | null,
  errorCode: string | null,
  errorMessage: string | null,
];

/** The first `limit` targets in input order, a page at a time, with the results that are in. */
export async function* resultRows(
  db: Db,
  { seq, total, services }: Batch,
  limit = total,
): AsyncGenerator<ResultRow[]> {
  const names = new Map(services.map((value) => [value, serviceOf(value).name]));
  for (let from = 0; from < Math.min(limit, total); from += ROWS_PER_READ) {
    const { rows } = await sql<{
      target: string;
      input: string | null;
      hits: number;
      results: StoredResult[] | null;
    }>`
      select target, input, hits, (
        select json_agg(json_build_array(service, result, error_code, error_message))
        from batch_results where batch = ${seq} and position = listed.position) as results
      from batch_targets listed
      where batch = ${seq} and position >= ${from} and position < ${Math.min(limit, from + ROWS_PER_READ)} order by position`.execute(
      db,
    );
    yield rows.map(({ target, input, hits, results }) => {
      const row: ResultRow = { input: input ?? target, target, hits, results: {} };
      for (const [service, result, errorCode, errorMessage] of results ?? []) {
        row.results[names.get(service) ?? ''] = {
          success: errorCode === null,
          result,
          errorCode,
          errorMessage: errorMessage ?? undefined,
        };
      }
      return row;
    });
  }
}
