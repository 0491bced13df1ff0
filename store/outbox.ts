import { sql } from 'kysely';
import { MAX_LOOKUPS_PER_CLAIM } from '../domain/lookup/shared-run.js';
import { BUSY_SECONDS, nextWorkflowId, type RunKind } from '../domain/runs.js';
import { currentTrace } from '../telemetry/trace.js';
import { transact, type Db } from './db.js';
import { notify } from './listener.js';

/** The listener key for a new row or a freed slot. */
export const OUTBOX_CHANGED = 'outbox';

/** A relay that dies after claiming a row loses it after this long. */
const CLAIM_SECONDS = 10;

/** The table whose row, with the subject as its `id`, shows the run's `workflow_id`. */
const SUBJECT_TABLES: Partial<Record<RunKind, string>> = {
  lookup: 'lookups',
  order: 'orders',
  batch: 'batches',
  gather: 'gathers',
};

export interface OwedRun {
  kind: RunKind;
  tenant: string;
  /** The UUID of the row that the run carries. */
  subject: string;
  workflowId: string;
  priority: number;
  summary: string;
  input: object;
  /** The trace that it belongs to, if not the current one. */
  trace?: string | null | undefined;
  /** The run is at work already, and takes this subject on: the row is only for the sweep. */
  started?: boolean;
}

export interface StoredRun extends OwedRun {
  attempt: number;
}

const COLUMNS = sql`kind, tenant, subject, workflow_id, priority, summary, input, attempt, trace`;

/** Call it in the transaction that writes the subjects. */
export async function oweRuns(tx: Db, runs: OwedRun[]): Promise<void> {
  if (runs.length === 0) return;
  await sql`
    with owed as (
      insert into outbox (kind, tenant, subject, workflow_id, priority, summary, input, trace, checked_at)
      select kind, tenant, subject, "workflowId", priority, summary, input, trace, case when started then now() end
      from json_to_recordset(${JSON.stringify(runs.map((run) => ({ trace: currentTrace(), ...run })))}) as run (
        kind text, tenant text, subject uuid, "workflowId" text, priority smallint, summary text, input json, trace text, started boolean)
      returning checked_at
    )
    select ${notify(OUTBOX_CHANGED)} from owed where checked_at is null limit 1`.execute(tx);
}

export function oweRun(tx: Db, run: OwedRun): Promise<void> {
  return oweRuns(tx, [run]);
}

/** For a subject that has runs now and then: owes one, or brings a postponed one forward. Locks its row. */
export async function oweOrHastenRun(tx: Db, run: OwedRun): Promise<void> {
  const postponed = sql`outbox.checked_at is null and outbox.busy_until is null`;
  await tx
    .insertInto('outbox')
    .values({ ...run, input: JSON.stringify(run.input), trace: currentTrace() })
    .onConflict((conflict) =>
      conflict
        .column('subject')
        .doUpdateSet({ dueAt: sql`now()`, owedAt: sql`least(outbox.owed_at, now())` })
        .where(sql<boolean>`${postponed}`),
    )
    .returning(notify(OUTBOX_CHANGED).as('notified'))
    .execute();
}

/** The subject's run is about to end, and the next is owed for later. */
export async function postponeRun(tx: Db, subject: string, workflowId: string, inMs: number): Promise<void> {
  const due = sql`now() + ${inMs}::bigint * interval '1 millisecond'`;
  await sql`
    update outbox
    set workflow_id = ${workflowId}, attempt = 1, checked_at = null, busy_until = null,
        due_at = ${due}, owed_at = ${due}
    where subject = ${subject}`.execute(tx);
}

/** Call it in the transaction that ends the subjects. A run that had not started never will. */
export async function settleRuns(tx: Db, subjects: string[]): Promise<void> {
  await sql`
    delete from outbox where subject = any(${subjects})
    returning case when busy_until is not null then ${notify(OUTBOX_CHANGED)} end`.execute(tx);
}

/** The subject has come to rest, although its run stays open: its slot goes to the next in line. */
export async function restRun(tx: Db, subject: string): Promise<void> {
  await sql`update outbox set busy_until = null where subject = ${subject} returning ${notify(OUTBOX_CHANGED)}`.execute(
    tx,
  );
}

/** The run that is owed for a subject, if it has not ended. */
export async function readRun(
  db: Db,
  subject: string,
): Promise<(StoredRun & { started: boolean }) | undefined> {
  const { rows } = await sql<StoredRun & { started: boolean }>`
    select ${COLUMNS}, checked_at is not null as started from outbox where subject = ${subject}`.execute(db);
  return rows[0];
}

/** Claims as many waiting rows of each kind as it has free slots, most urgent first. One free slot takes a whole backlog of lookups. */
export async function claimRuns(db: Db, inFlight: number): Promise<StoredRun[]> {
  const { rows } = await sql<StoredRun>`
    with claimed as (
      select waiting.subject as id
      from unnest(${Object.keys(BUSY_SECONDS)}::text[]) as k (kind),
      lateral (
        select greatest(0, ${inFlight} - count(*)) as free from outbox where kind = k.kind and busy_until > now()
      ) room,
      lateral (
        select subject from outbox
        where kind = k.kind and checked_at is null and due_at <= now()
        order by priority, seq
        limit case when k.kind = 'lookup' and free > 0 then ${sql.lit(MAX_LOOKUPS_PER_CLAIM)} else free end
        for update skip locked
      ) waiting
    )
    update outbox
    set due_at = now() + make_interval(secs => ${CLAIM_SECONDS}),
        busy_until = now() + make_interval(secs => (${JSON.stringify(BUSY_SECONDS)}::json ->> kind)::float8)
    where subject = any(array(select id from claimed))
    returning ${COLUMNS}`.execute(db);
  return rows;
}

/** Matches these very attempts, and skips a row whose subject is being ended right now. */
function attempts(runs: StoredRun[]): ReturnType<typeof sql> {
  return sql`subject = any(array(
    select subject from outbox
    where subject = any(${runs.map((run) => run.subject)}) and workflow_id = any(${runs.map((run) => run.workflowId)})
    for update skip locked))`;
}

/** Temporal has these runs, as of now. */
export async function markRunning(db: Db, runs: StoredRun[]): Promise<void> {
  if (runs.length > 0) await sql`update outbox set checked_at = now() where ${attempts(runs)}`.execute(db);
}

/** Gives back claims whose start failed, to be tried again in a second. */
export async function releaseRuns(db: Db, runs: StoredRun[]): Promise<void> {
  if (runs.length === 0) return;
  await sql`update outbox set due_at = now() + interval '1 second', busy_until = null where ${attempts(runs)}`.execute(
    db,
  );
}

/** The started runs that have gone unchecked the longest. */
export async function runsToCheck(db: Db, limit: number): Promise<StoredRun[]> {
  const { rows } = await sql<StoredRun>`
    select ${COLUMNS} from outbox where checked_at is not null order by checked_at limit ${limit}`.execute(
    db,
  );
  return rows;
}

/** Owes a new run in place of one that is gone. Returns false if its subject has ended meanwhile. */
export function replaceRun(db: Db, gone: StoredRun): Promise<boolean> {
  const workflowId = nextWorkflowId(gone.workflowId, gone.attempt);
  const name = SUBJECT_TABLES[gone.kind];
  const table = name && sql.table(name);
  return transact(db, async (tx) => {
    // The subject's row is locked before the outbox's, as everywhere.
    if (table) await sql`select from ${table} where id = ${gone.subject} for no key update`.execute(tx);
    const { rows } = await sql`
      update outbox
      set workflow_id = ${workflowId}, attempt = attempt + 1, checked_at = null, busy_until = null,
          due_at = now(), owed_at = now()
      where subject = ${gone.subject} and workflow_id = ${gone.workflowId}
      returning ${notify(OUTBOX_CHANGED)}`.execute(tx);
    if (rows.length === 0) return false;
    if (table)
      await sql`update ${table} set workflow_id = ${workflowId} where id = ${gone.subject}`.execute(tx);
    return true;
  });
}
