import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { LookupRun, LookupStatus } from '../../domain/lookup/lookup.js';
import { serviceOf, type Sources } from '../../domain/lookup/services.js';
import {
  groupLookups,
  mergeRuns,
  sharedRunId,
  type SharedRunOutcome,
} from '../../domain/lookup/shared-run.js';
import { inlineCode } from '../../domain/markdown.js';
import { transact, type Db } from '../db.js';
import { startAlone, type Start, type StoredRun } from '../outbox/runs.js';

async function share(db: Db, first: StoredRun, others: StoredRun[]): Promise<Start> {
  const workflowId = sharedRunId(first.tenant, randomUUID());
  const input = mergeRuns([first.input as LookupRun, ...others.map((row) => row.input as LookupRun)]);
  await transact(db, async (tx) => {
    await sql`
      update lookups set workflow_id = ${workflowId}
      where id = any(array(
        select id from lookups where id = any(${input.ids}) and completed_at is null
        order by id for no key update))`.execute(tx);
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
      where tenant = ${tenant} and workflow_id = ${workflowId}
        and seq >= (select min(seq + 0) from lookups where id = any(${ids}))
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
