import { sql } from 'kysely';
import type { Db } from '../db.js';
import { notify } from '../listener.js';

/** The listener key for a new signal. */
export const SIGNAL_ENQUEUED = 'outbox-signal';
/** A claimed signal is due again after this long, in case its relay has died or could not reach Temporal. */
const CLAIM_SECONDS = 10;

export interface ClaimedSignal {
  subject: string;
  workflowId: string;
  signal: string;
  /** When the claim lapses, as text, which keeps the microseconds. */
  claim: string;
}

/**
 * Has a relay signal the subject's run, if it has one. Such a signal only says that the row has changed, so several
 * that wait together become one. Call it in the transaction that changes the row.
 */
export async function enqueueSignal(tx: Db, subject: string, signal: string): Promise<void> {
  await sql`
    update outbox set signal = ${signal}, signal_due_at = now()
    where subject = ${subject} returning ${notify(SIGNAL_ENQUEUED)}`.execute(tx);
}

export async function claimSignals(db: Db, limit: number): Promise<ClaimedSignal[]> {
  const { rows } = await sql<ClaimedSignal>`
    update outbox set signal_due_at = now() + make_interval(secs => ${CLAIM_SECONDS})
    where subject = any(array(
      select subject from outbox where signal_due_at <= now()
      order by signal_due_at limit ${limit} for update skip locked))
    returning subject, workflow_id, signal, signal_due_at::text as claim`.execute(db);
  return rows;
}

/** A signal that was enqueued after the claim stays, since the run may have read its row before that change. */
export async function finishSignal(db: Db, { subject, claim }: ClaimedSignal): Promise<void> {
  await sql`
    update outbox set signal = null, signal_due_at = null
    where subject = ${subject} and signal_due_at = ${claim}::timestamptz`.execute(db);
}
