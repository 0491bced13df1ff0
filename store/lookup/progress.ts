import { sql, type RawBuilder } from 'kysely';
import type { Outcome } from '../../domain/lookup/lookup.js';
import { observeOutcome } from '../../telemetry/observe.js';
import { afterCommit, toJson, transact, type Db } from '../db.js';
import { notify } from '../listener.js';
import { deleteFinishedRuns } from '../outbox/runs.js';
import { announce } from '../topic/publish.js';

export const lookupChanged = (id: string): string => `lookup:${id}`;
export const lookupEnded = (id: string): string => `lookup-ended:${id}`;

const NOTIFY_JOB = notify(sql`${lookupChanged('')} || id`);
const NOTIFY_END = notify(sql`${lookupEnded('')} || id`);
const OPEN = sql`status in ('Pending', 'Processing')`;

const ENDED_JOB = sql`id as job_id, tenant, input, target, status, request_id as correlation_id`;
type EndedJob = Record<'jobId' | 'tenant' | 'input' | 'target' | 'status' | 'correlationId', string>;

/** A target that a service has yet to answer for. */
export interface PendingTarget {
  id: string;
  target: string;
  address: string | null;
  fresh: boolean;
  requestId: string;
}

/** The open jobs among `ids` that lack this service's result. They count as `Processing` from now on. */
export async function beginService(
  db: Db,
  ids: string[] | RawBuilder<unknown>,
  service: number,
): Promise<PendingTarget[]> {
  const { rows } = await sql<PendingTarget>`
    with job as materialized (
      select id, target, address, fresh, request_id, status from lookups
      where id = any(${ids}) and ${OPEN} and ${service} = any(services)
        and not exists (select from lookup_results where lookup_id = id and service = ${service})
    ), begun as (
      update lookups set status = 'Processing'
      where id = any(array(
        select id from lookups where id = any(array(select id from job where status = 'Pending')) and status = 'Pending'
        for no key update skip locked))
      returning ${NOTIFY_JOB}
    )
    select id, target, address, fresh, request_id from job`.execute(db);
  return rows;
}

/** Stores the address unless another service was first, and returns the one that stands. */
export async function pinAddress(db: Db, id: string, address: string | null): Promise<string | null> {
  const row = await db
    .updateTable('lookups')
    .set({ address: sql`coalesce(address, ${address})` })
    .where('id', '=', id)
    .returning('address')
    .executeTakeFirst();
  return row?.address ?? null;
}

/**
 * Stores outcomes of one tenant's jobs, and ends each job whose last one this is. The first outcome of a service stands, and a
 * job that has ended takes no more.
 */
export async function saveOutcomes(
  db: Db,
  outcomes: { id: string; service: number; outcome: Outcome }[],
): Promise<void> {
  if (outcomes.length === 0) return;
  const ids = outcomes.map(({ id }) => id);
  const column = <T>(read: (outcome: Outcome) => T): T[] => outcomes.map(({ outcome }) => read(outcome));
  await transact(db, async (tx) => {
    const saved = await sql<{ id: string; service: number }>`
      with job as (
        select id, tenant, services, ${NOTIFY_JOB} from lookups where id = any(${ids}) and ${OPEN} order by id for no key update
      )
      insert into lookup_results
        (tenant, lookup_id, service, result, error_code, error_message, duration_ms, cached_at, raw_location)
      select job.tenant, outcome.*
      from unnest(
        ${ids}::uuid[],
        ${outcomes.map(({ service }) => service)}::smallint[],
        ${column((outcome) => toJson(outcome.result))}::json[],
        ${column((outcome) => outcome.errorCode)}::text[],
        ${column((outcome) => outcome.errorMessage)}::text[],
        ${column((outcome) => outcome.durationMs)}::integer[],
        ${column((outcome) => outcome.cachedAt)}::timestamptz[],
        ${column((outcome) => toJson(outcome.rawLocation))}::json[]
      ) as outcome (id, service)
      join job on job.id = outcome.id and service = any(services)
      on conflict do nothing returning lookup_id as id, service`.execute(tx);
    const fresh = new Set(saved.rows.map(({ id, service }) => `${id} ${service}`));
    for (const { id, service, outcome } of outcomes)
      if (fresh.has(`${id} ${service}`)) afterCommit(tx, () => observeOutcome(service, outcome));

    // A statement of its own, so that it sees the results of whoever held the lock before us.
    const ended = await sql<EndedJob>`
      update lookups
      set status = case when exists (select from lookup_results where lookup_id = id and error_code is null)
                        then 'Completed' else 'Failed' end,
          completed_at = clock_timestamp()
      where id = any(${ids}) and ${OPEN}
        and cardinality(services) = (select count(*) from lookup_results where lookup_id = id)
      returning ${ENDED_JOB}, ${NOTIFY_END}`.execute(tx);
    await afterEnding(tx, ended.rows);
  });
}

/** Cancels those of the jobs that are still open. Results that are in stay. */
export function cancelLookups(db: Db, tenant: string, ids: string[]): Promise<void> {
  return transact(db, async (tx) => {
    const ended = await sql<EndedJob>`
      update lookups set status = 'Cancelled', completed_at = now()
      where id = any(array(
        select id from lookups where id = any(${ids}) and tenant = ${tenant} and ${OPEN} order by id for no key update))
      returning ${ENDED_JOB}, ${NOTIFY_JOB}, ${NOTIFY_END}`.execute(tx);
    await afterEnding(tx, ended.rows);
  });
}

async function afterEnding(tx: Db, jobs: EndedJob[]): Promise<void> {
  const tenant = jobs[0]?.tenant;
  if (tenant === undefined) return;
  await deleteFinishedRuns(
    tx,
    jobs.map(({ jobId }) => jobId),
  );
  const events = jobs.map(({ jobId, input, target, status, correlationId }) => ({
    routingKey: status === 'Cancelled' ? 'lookup.cancelled' : 'lookup.completed',
    body: { jobId, input, target, status, correlationId, statusUrl: `/api/lookup/${jobId}` },
  }));
  await announce(tx, tenant, events);
}
