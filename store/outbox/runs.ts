import { sql, type RawBuilder } from 'kysely';
import { nextWorkflowId, type RunInput } from '../../domain/runs.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import { currentTrace } from '../../telemetry/trace.js';
import { transact, type Db } from '../db.js';
import { notify } from '../listener.js';
import { LOST_REPEATEDLY, NOT_STARTED, REPEATED_LOSS, STARTED, UNCLAIMED } from './states.js';

/** The listener key for a new row or a freed slot. */
export const OUTBOX_CHANGED = 'outbox';
const WAKE_RELAYS = notify(OUTBOX_CHANGED);

/** A run counts as waiting for an outside service this long after it last said so. Its retries come sooner. */
const WAITING_MS = MINUTE;

const fromNow = (ms: number): RawBuilder<Date> => sql`now() + make_interval(secs => ${ms / SECOND})`;

/** What a feature tells the outbox about one type of workflow. kinds.ts lists them all. */
export interface RunKind {
  /** The workflow type. */
  name: string;
  /**
   * Only `RUNS_IN_FLIGHT` runs of a kind hold a slot at once, and the others wait in the outbox, where no
   * deadline runs. A run loses its slot after this long, so that runs which only wait cannot block the queue.
   */
  slotSeconds: number;
  /** The table whose row, with the subject as its `id`, shows the run's `workflow_id`. */
  table?: string;
  /** For a kind whose rows can share a workflow: any free slot claims up to `maxRows`, which `plan` groups. */
  sharing?: { maxRows: number; plan: (db: Db, claimed: StoredRun[]) => Promise<Start[]> };
}

/** One workflow to start, and the outbox rows that it carries. */
export interface Start {
  run: StoredRun;
  rows: StoredRun[];
}

export const startAlone = (run: StoredRun): Start => ({ run, rows: [run] });

export interface NewRun {
  /** The name of a `RunKind`. */
  kind: string;
  tenant: string;
  /** The UUID of the row that the run carries. */
  subject: string;
  workflowId: string;
  priority: number;
  summary: string;
  input: RunInput;
  /** The outside service that it will call first. While too many runs wait for that one, it is not started. */
  needs?: string | undefined;
  /** The trace that it belongs to, if not the current one. */
  trace?: string | null | undefined;
  /** The subject joins a workflow that is already running, so the row is only for the sweep. */
  joined?: boolean;
}

export interface StoredRun extends NewRun {
  attempt: number;
}

type FoundRun = StoredRun & { started: boolean };

export const RUN_COLUMNS = sql`kind, tenant, subject, workflow_id, priority, summary, input, attempt, trace`;

/** Call it in the transaction that writes the subjects. */
export async function enqueueRuns(tx: Db, runs: NewRun[]): Promise<void> {
  if (runs.length === 0) return;
  await sql`
    with enqueued as (
      insert into outbox (kind, tenant, subject, workflow_id, priority, summary, input, trace, needs, checked_at)
      select kind, tenant, subject, "workflowId", priority, summary, input, trace, coalesce(needs, ''),
             case when joined then now() end
      from json_to_recordset(${JSON.stringify(runs.map((run) => ({ trace: currentTrace(), ...run })))}) as run (
        kind text, tenant text, subject uuid, "workflowId" text, priority smallint, summary text, input json,
        trace text, needs text, joined boolean)
      returning ${NOT_STARTED} as needs_relay
    )
    select ${WAKE_RELAYS} from enqueued where needs_relay limit 1`.execute(tx);
}

export const enqueueRun = (tx: Db, run: NewRun): Promise<void> => enqueueRuns(tx, [run]);

/** For a subject that has runs now and then: enqueues one, or brings a postponed one forward. Locks its row. */
export async function enqueueOrExpediteRun(tx: Db, run: NewRun): Promise<void> {
  await sql`
    insert into outbox (kind, tenant, subject, workflow_id, priority, summary, input, trace)
    values (${run.kind}, ${run.tenant}, ${run.subject}, ${run.workflowId}, ${run.priority}, ${run.summary},
            ${JSON.stringify(run.input)}, ${currentTrace() ?? null})
    on conflict (subject) do update set due_at = now(), owed_at = least(outbox.owed_at, now())
    where ${UNCLAIMED} and not ${LOST_REPEATEDLY}
    returning ${WAKE_RELAYS}`.execute(tx);
}

/** The subject's run is about to end, and the next is enqueued for later. */
export async function postponeRun(tx: Db, subject: string, workflowId: string, inMs: number): Promise<void> {
  await sql`
    update outbox
    set workflow_id = ${workflowId}, attempt = 1, checked_at = null, busy_until = null,
        due_at = ${fromNow(inMs)}, owed_at = ${fromNow(inMs)}
    where subject = ${subject}`.execute(tx);
}

/** Call it in the transaction that ends the subjects. A run that had not started never will. */
export async function deleteFinishedRuns(tx: Db, subjects: string[]): Promise<void> {
  await sql`
    delete from outbox where subject = any(${subjects})
    returning case when coalesce(busy_until, waiting_until) is not null then ${WAKE_RELAYS} end`.execute(tx);
}

/** The run stays open but only waits, so its slot goes to the next in the queue. */
export async function releaseSlot(tx: Db, subject: string): Promise<void> {
  await sql`
    update outbox set busy_until = null, waiting_until = null
    where subject = ${subject} returning ${WAKE_RELAYS}`.execute(tx);
}

/** The run is waiting for an outside service, which costs no slot. Saying so again within seconds wakes no relay. */
export async function markWaiting(db: Db, subject: string, service: string): Promise<void> {
  await sql`
    update outbox set busy_until = null, needs = ${service}, waiting_until = ${fromNow(WAITING_MS)}
    where subject = ${subject} and (
      busy_until is not null or needs <> ${service}
      or waiting_until is null or waiting_until < ${fromNow(WAITING_MS - 5 * SECOND)})
    returning ${WAKE_RELAYS}`.execute(db);
}

/** A subject's run, if the subject has not ended. */
export async function readRun(db: Db, subject: string): Promise<FoundRun | undefined> {
  const { rows } = await sql<FoundRun>`
    select ${RUN_COLUMNS}, ${STARTED} as started from outbox where subject = ${subject}`.execute(db);
  return rows[0];
}

/** Matches these very attempts, and skips a row whose subject is being ended right now. */
function attempts(runs: StoredRun[]): RawBuilder<unknown> {
  return sql`subject = any(array(
    select subject from outbox
    where subject = any(${runs.map((run) => run.subject)})
      and workflow_id = any(${runs.map((run) => run.workflowId)})
    for update skip locked))`;
}

/** Temporal has these runs, as of now. */
export async function markRunning(db: Db, runs: StoredRun[]): Promise<void> {
  if (runs.length > 0) await sql`update outbox set checked_at = now() where ${attempts(runs)}`.execute(db);
}

/** Gives back claims whose start failed, to be tried again in a second. */
export async function releaseClaims(db: Db, runs: StoredRun[]): Promise<void> {
  if (runs.length === 0) return;
  await sql`
    update outbox set due_at = ${fromNow(SECOND)}, busy_until = null where ${attempts(runs)}`.execute(db);
}

/** The started runs that have gone unchecked the longest. */
export async function runsToCheck(db: Db, limit: number): Promise<StoredRun[]> {
  const { rows } = await sql<StoredRun>`
    select ${RUN_COLUMNS} from outbox where ${STARTED} order by checked_at limit ${limit}`.execute(db);
  return rows;
}

/** How long the run that replaces this attempt stays in the outbox: not at all at first, then 30 s, doubling. */
export const replacementPauseMs = ({ attempt }: StoredRun): number =>
  attempt < REPEATED_LOSS ? 0 : Math.min(30 * SECOND * 2 ** (attempt - REPEATED_LOSS), 15 * MINUTE);

/** Enqueues a new run in place of one that is gone. Returns false if its subject has ended meanwhile. */
export function replaceRun(db: Db, kinds: readonly RunKind[], gone: StoredRun): Promise<boolean> {
  const workflowId = nextWorkflowId(gone.workflowId, gone.attempt);
  const due = fromNow(replacementPauseMs(gone));
  const name = kinds.find((kind) => kind.name === gone.kind)?.table;
  const table = name && sql.table(name);
  return transact(db, async (tx) => {
    // The subject's row is locked before the outbox's, as everywhere.
    if (table) await sql`select from ${table} where id = ${gone.subject} for no key update`.execute(tx);
    const { rows } = await sql`
      update outbox
      set workflow_id = ${workflowId}, attempt = attempt + 1, due_at = ${due}, owed_at = ${due},
          checked_at = null, busy_until = null, waiting_until = null
      where subject = ${gone.subject} and workflow_id = ${gone.workflowId}
      returning ${WAKE_RELAYS}`.execute(tx);
    if (rows.length === 0) return false;
    if (table)
      await sql`update ${table} set workflow_id = ${workflowId} where id = ${gone.subject}`.execute(tx);
    return true;
  });
}
