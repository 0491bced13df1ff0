import pg from 'pg';
import { codeOf, Refusal } from '../domain/errors.js';

export const LOCK_TIMED_OUT = '55P03';
export const STATEMENT_TIMED_OUT = '57014';
export const DISK_FULL = '53100';
export const READ_ONLY = '25006';

/** Lost connection, no resources, shutdown, deadlock, idle transaction, standby, lock, a plan from before a migration. */
const TRANSIENT_SQLSTATE = /^(08|53|57|40|25P03|25006|55P03|0A000)/;

const CAUSES: Record<string, string> = {
  [LOCK_TIMED_OUT]:
    'Postgres is busy: other work holds a lock, such as an import, maintenance or a request with the same key',
  [STATEMENT_TIMED_OUT]: 'Postgres is busy, and gave up on a statement',
  [DISK_FULL]: 'Postgres cannot write, because its disk is full',
  [READ_ONLY]: 'Postgres cannot write, because it is read-only or a standby',
};

/** The SQLSTATE or Node's code of an error, classified or not. */
export const faultCode = (error: unknown): string | undefined =>
  codeOf(error instanceof Refusal ? error.cause : error);

/** A sentence, without its full stop, that is safe to show to any caller. */
export const describeFault = (error: unknown): string =>
  CAUSES[faultCode(error) ?? ''] ?? 'Postgres is not answering';

/** Tells a server that cannot answer now, which is an `unavailable` refusal, from one that refused the statement. */
export function classify(error: unknown): unknown {
  if (error instanceof pg.DatabaseError && !TRANSIENT_SQLSTATE.test(error.code ?? '')) return error;
  const message = `${describeFault(error)}. Try again shortly; repeat a write under the same Idempotency-Key.`;
  return Object.assign(new Refusal('unavailable', 'database_unavailable', message), { cause: error });
}
