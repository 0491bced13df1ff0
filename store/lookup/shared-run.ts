import { sql, type RawBuilder } from 'kysely';
import type { OpenRun } from '../../domain/lookup/shared-run.js';
import type { Db } from '../db.js';

/** The ids of the unfinished jobs that a run carries. */
export const membersOf = (workflowId: string | RawBuilder<unknown>): RawBuilder<string[]> =>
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
export async function holdOpenRuns(tx: Db, tenant: string): Promise<OpenRun[]> {
  const { rows } = await sql<OpenRun>`
    with held as (select * from open_lookup_runs where tenant = ${tenant} and closes_at > now() for share skip locked)
    select workflow_id, priority, array_agg(service) as services, cardinality(${membersOf(sql`held.workflow_id`)}) as members
    from held group by workflow_id, priority order by workflow_id`.execute(tx);
  return rows;
}
