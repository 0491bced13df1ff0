// How a new lookup joins a shared run that has started, at no cost to Temporal. The run's activities open it and
// poll for new members, and the transaction that accepts a lookup adds it. Without it, `lookup-load` loses 23%.
import { setTimeout as sleep } from 'node:timers/promises';
import { sql, type RawBuilder } from 'kysely';
import { MAX_LOOKUPS_PER_CLAIM } from '../../domain/lookup/shared-run.js';
import { SECOND } from '../../domain/time.js';
import type { Db } from '../db.js';
import { beginService, type PendingTarget } from './progress.js';

/** A lookup that joins has the deadline of the run, so the run is open for only a small part of it. */
const OPEN = { mostMs: 5 * SECOND, ofDeadline: 0.1 };
/** When no lookup has joined for this long, the backlog is over, and lookups get runs of their own again. */
const QUIET_MS = 500;
/** Polling more often would only spend statements on smaller groups. */
const POLL_MS = 40;
/** Beyond this, the sources are not keeping up, and lookups wait in the outbox, where no deadline runs. */
const MAX_MEMBERS = 2 * MAX_LOOKUPS_PER_CLAIM;

/** A shared run whose activities for these services are looking for more targets. */
export interface OpenRun {
  workflowId: string;
  priority: number;
  services: number[];
  /** Its unfinished jobs. */
  members: number;
}

/** The ids of the unfinished jobs that a run carries. */
const membersOf = (workflowId: string | RawBuilder<unknown>): RawBuilder<string[]> =>
  sql`array(select subject from outbox where kind = 'lookup' and workflow_id = ${workflowId})`;

/** The tenant's runs that can be joined. They stay open until the transaction ends. */
export async function lockOpenRuns(tx: Db, tenant: string): Promise<OpenRun[]> {
  const { rows } = await sql<OpenRun>`
    with held as (select * from open_lookup_runs where tenant = ${tenant} and closes_at > now() for share skip locked)
    select workflow_id, priority, array_agg(service) as services, cardinality(${membersOf(sql`held.workflow_id`)}) as members
    from held group by workflow_id, priority order by workflow_id`.execute(tx);
  return rows;
}

/** Counts a new lookup into the first run that can carry all of it, and gives that run's id. */
export function joinRun(runs: OpenRun[], priority: number, services: number[]): string | undefined {
  const run = runs.find(
    (open) =>
      open.priority === priority &&
      open.members < MAX_MEMBERS &&
      services.every((service) => open.services.includes(service)),
  );
  if (run) run.members++;
  return run?.workflowId;
}

/** Lets new lookups join a shared run for one service, for `forMs` at most. */
async function openRun(db: Db, workflowId: string, service: number, forMs: number): Promise<void> {
  await sql`
    insert into open_lookup_runs (workflow_id, service, tenant, priority, closes_at)
    select workflow_id, ${service}, tenant, priority, now() + make_interval(secs => ${forMs / 1000})
    from outbox where kind = 'lookup' and workflow_id = ${workflowId} limit 1
    on conflict do nothing`.execute(db);
}

/** For one service or all. It waits for those who are joining, so a read after it sees every member. */
async function closeRun(db: Db, workflowId: string, service?: number): Promise<void> {
  await sql`
    delete from open_lookup_runs
    where workflow_id = ${workflowId} and coalesce(service = ${service ?? null}, true)`.execute(db);
}

/** Lets no more lookups join a run, and gives its unfinished jobs. */
export async function closeAndListMembers(db: Db, workflowId: string): Promise<string[]> {
  await closeRun(db, workflowId);
  const { rows } = await sql<{ id: string }>`select unnest(${membersOf(workflowId)}) as id`.execute(db);
  return rows.map(({ id }) => id);
}

/**
 * Gives `serve` the targets of a shared run in groups: those that it has, and those that join while they keep
 * coming. `serve` resolves once the results of its group are stored.
 */
export async function serveSharedRun(
  db: Db,
  workflowId: string,
  service: number,
  { scheduledAt, deadline, signal }: { scheduledAt: number; deadline: number; signal: AbortSignal },
  serve: (targets: PendingTarget[]) => Promise<void>,
): Promise<void> {
  const served: Promise<void>[] = [];
  const inProgress = new Set<string>();
  let quietAt = 0;

  async function poll(): Promise<void> {
    const others = sql`array(select unnest(${membersOf(workflowId)}) except select unnest(${[...inProgress]}::uuid[]))`;
    const targets = await beginService(db, others, service);
    if (targets.length === 0) return;
    quietAt = Date.now() + QUIET_MS;
    for (const { id } of targets) inProgress.add(id);
    const serving = serve(targets).then(() => {
      for (const { id } of targets) inProgress.delete(id);
    });
    serving.catch(() => null);
    served.push(serving);
  }

  try {
    const closesAt = scheduledAt + Math.min(OPEN.mostMs, OPEN.ofDeadline * (deadline - scheduledAt));
    if (Date.now() < closesAt) await openRun(db, workflowId, service, closesAt - Date.now());
    await poll();
    while (Date.now() < Math.min(quietAt, closesAt)) {
      await sleep(POLL_MS, null, { signal });
      await poll();
    }
    await closeRun(db, workflowId, service);
    await poll();
  } finally {
    // The next try must not ask a source for what this one is still asking for.
    await Promise.allSettled(served);
  }
  await Promise.all(served);
}
