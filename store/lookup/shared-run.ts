import { randomUUID } from 'node:crypto';
import { sql, type RawBuilder } from 'kysely';
import type { LookupRun, LookupStatus } from '../../domain/lookup/lookup.js';
import { serviceOf, type Sources } from '../../domain/lookup/services.js';
import {
  groupLookups,
  mergeRuns,
  sharedRunId,
  type OpenRun,
  type SharedRunOutcome,
} from '../../domain/lookup/shared-run.js';
import { inlineCode } from '../../domain/markdown.js';
import { transact, type Db } from '../db.js';
import { startAlone, type Start, type StoredRun } from '../outbox/runs.js';
import { beginService, type PendingTarget } from './progress.js';

async function share(db: Db, first: StoredRun, others: StoredRun[]): Promise<Start> {
  const workflowId = sharedRunId(first.tenant, randomUUID());
  const input = mergeRuns([first.input as LookupRun, ...others.map((row) => row.input as LookupRun)]);
  await transact(db, async (tx) => {
    await sql`
      update lookups set workflow_id = ${workflowId}
      where id = any(array(select id from lookups where id = any(${input.ids}) and completed_at is null order by id for no key update))`.execute(
      tx,
    );
    await sql`update outbox set workflow_id = ${workflowId} where subject = any(${input.ids})`.execute(tx);
  });
  const example = input.keys?.[0] ? `, such as ${inlineCode(input.keys[0].slice(0, 60))}` : '';
  const summary = `Shared run: look up ${input.ids.length} targets that waited together${example}, and those that join them`;
  return {
    run: { ...first, workflowId, input, summary },
    rows: [first, ...others].map((row) => ({ ...row, workflowId })),
  };
}

/** Turns claimed lookups into starts, and commits a shared workflow id for those that waited together. */
export async function planSharedRuns(db: Db, claimed: StoredRun[]): Promise<Start[]> {
  const { alone, groups } = groupLookups(claimed);
  const starts = alone.map(startAlone);
  for (const [first, ...others] of groups) if (first) starts.push(await share(db, first, others));
  return starts;
}

/** The ids of the unfinished jobs that a run carries. */
const membersOf = (workflowId: string | RawBuilder<unknown>): RawBuilder<string[]> =>
  sql`array(select subject from outbox where kind = 'lookup' and workflow_id = ${workflowId})`;

/** Lets new lookups join a shared run for one service, for `forMs` at most. */
export async function openRun(db: Db, workflowId: string, service: number, forMs: number): Promise<void> {
  await sql`
    insert into open_lookup_runs (workflow_id, service, tenant, priority, closes_at)
    select workflow_id, ${service}, tenant, priority, now() + make_interval(secs => ${forMs / 1000})
    from outbox where kind = 'lookup' and workflow_id = ${workflowId} limit 1
    on conflict do nothing`.execute(db);
}

/** For one service or all. It waits for those who are joining, so a read after it sees every member. */
export async function closeRun(db: Db, workflowId: string, service?: number): Promise<void> {
  await sql`
    delete from open_lookup_runs
    where workflow_id = ${workflowId} and coalesce(service = ${service ?? null}, true)`.execute(db);
}

export async function readMembers(db: Db, workflowId: string): Promise<string[]> {
  const { rows } = await sql<{ id: string }>`select unnest(${membersOf(workflowId)}) as id`.execute(db);
  return rows.map(({ id }) => id);
}

/** The tenant's runs that can be joined. They stay open until the transaction ends. */
export async function lockOpenRuns(tx: Db, tenant: string): Promise<OpenRun[]> {
  const { rows } = await sql<OpenRun>`
    with held as (select * from open_lookup_runs where tenant = ${tenant} and closes_at > now() for share skip locked)
    select workflow_id, priority, array_agg(service) as services, cardinality(${membersOf(sql`held.workflow_id`)}) as members
    from held group by workflow_id, priority order by workflow_id`.execute(tx);
  return rows;
}

/** `beginService` for the jobs that a shared run carries by now, except those that are already in progress. */
export function beginSharedService(
  db: Db,
  workflowId: string,
  service: number,
  inProgress: string[],
): Promise<PendingTarget[]> {
  const ids = sql`array(select unnest(${membersOf(workflowId)}) except select unnest(${inProgress}::uuid[]))`;
  return beginService(db, ids, service);
}

/** Counts the jobs that a run has carried. It was started with `ids`, and those that joined it came later. */
export async function countSharedRun(
  db: Db,
  tenant: string,
  workflowId: string,
  ids: string[],
): Promise<SharedRunOutcome> {
  const { rows } = await sql<{
    status: LookupStatus | null;
    service: number;
    sources: Sources;
    outcome: string;
    count: number;
  }>`
    with job as materialized (
      select id, status, services, sources from lookups
      where tenant = ${tenant} and seq >= (select min(seq + 0) from lookups where id = any(${ids})) and workflow_id = ${workflowId}
    )
    select status, null::smallint as service, null as outcome, count(*), null::json as sources from job group by status
    union all
    select null, service, coalesce(error_code, 'success'), count(*),
           (select sources from job where sources is not null and service = any(services) limit 1)
    from lookup_results
    where lookup_id = any(array(select id from job)) group by 2, 3`.execute(db);
  const counts: SharedRunOutcome = { lookups: 0, statuses: {}, services: {} };
  for (const { status, service, outcome, count, sources } of rows) {
    if (status) counts.lookups += counts.statuses[status] = count;
    else (counts.services[serviceOf(service, sources).name] ??= {})[outcome] = count;
  }
  return counts;
}
