import { sql, type RawBuilder } from 'kysely';
import type { BatchRef } from '../../domain/batch/batch.js';
import type { Mark } from '../../domain/batch/pace.js';
import type { Reuse } from '../../domain/batch/reuse.js';
import type { Timeline } from '../../domain/batch/timeline.js';
import type { LookupStatus } from '../../domain/lookup/lookup.js';
import { serviceOf, type Sources } from '../../domain/lookup/services.js';
import type { Db } from '../db.js';
import type { Page, PageRequest } from '../page.js';
import { newestFirst, orNotFound } from '../rows.js';

export const batchChanged = (id: string): string => `batch:${id}`;
export const batchEnded = (id: string): string => `batch-ended:${id}`;

export interface Batch {
  id: string;
  seq: number;
  tenant: string;
  services: number[];
  sources: Sources;
  fresh: boolean;
  reuse: Reuse | null;
  /** The CIDRs and names of range lists that the upload gave as its proxies. */
  proxies: string[];
  fileName: string | null;
  /** False for a batch of release 1. */
  inBlocks: boolean;
  status: LookupStatus;
  total: number;
  /** How often the targets occurred in all. Null for a batch of release 1. */
  hits: number | null;
  /** The hits of every line that was counted, also of targets that were left out. Null without times. */
  timeline: Timeline | null;
  /** Targets for which every service has ended, and those of them for which any failed. */
  done: number;
  failed: number;
  progress: Partial<Record<number, { done: number; failed: number }>>;
  pace: Partial<Record<number, readonly Mark[]>>;
  runs: number;
  workflowId: string | null;
  requestId: string;
  createdAt: Date;
  completedAt: Date | null;
  waits: { service: number; host: string; rows: number; until: string }[];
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
  return orNotFound(await findBatch(db, ref, options), 'batch', ref.batchId);
}

export function listBatches(db: Db, tenant: string, request: PageRequest): Promise<Page<Batch>> {
  return newestFirst((where) => selectBatches(db, where), request, { tenant });
}

/** The names of a batch's services by their values, in the order in which exports give them. */
export function serviceNames({ services, sources }: Batch): [value: number, name: string][] {
  return services.toSorted((a, b) => a - b).map((value) => [value, serviceOf(value, sources).name]);
}
