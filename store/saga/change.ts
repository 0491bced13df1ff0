import { sql } from 'kysely';
import { cancel } from '../../domain/saga/changes.js';
import { hasEnded, type SagaFlag, type SagaRecord } from '../../domain/saga/saga.js';
import type { SagaRef } from '../../domain/saga/type.js';
import { transact, type Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { notify } from '../listener.js';
import { deleteFinishedRuns } from '../outbox/runs.js';
import { announce } from '../topic/publish.js';
import { readSaga } from './read.js';

export const sagaChanged = (id: string): string => `saga:${id}`;
/** It has ended, or needs attention. */
export const sagaSettled = (id: string): string => `saga-settled:${id}`;

/** Gives false if the row has changed since it was read. */
async function save(db: Db, saga: SagaRecord, withResults: boolean, settled: boolean): Promise<boolean> {
  const { id, progress, results, revision } = saga;
  const { rows } = await sql`
    update sagas
    set status = ${progress.status}, needs_attention = ${progress.attention.length > 0},
        progress = ${JSON.stringify(progress)},
        results = coalesce(${withResults ? Array.from(results, (result) => result ?? null) : null}::text[], results),
        ended_at = case when ${hasEnded(progress.status)} then coalesce(ended_at, now()) end, revision = revision + 1
    where id = ${id} and revision = ${revision}
    returning ${notify(sagaChanged(id))}, case when ${settled} then ${notify(sagaSettled(id))} end
  `.execute(db);
  saga.revision++;
  return rows.length > 0;
}

function saveAndAnnounce(
  db: Db,
  saga: SagaRecord,
  withResults: boolean,
  raised: SagaFlag | undefined,
): Promise<boolean> {
  const { id: sagaId, tenant, type, version, reference, requestId: correlationId } = saga;
  const { status, reason, warnings = [] } = saga.progress;
  const body = {
    sagaId,
    type,
    version,
    reference,
    status,
    reason,
    warnings,
    statusUrl: `/api/sagas/${sagaId}`,
    correlationId,
  };
  const event = raised
    ? { routingKey: 'saga.attention', body: { ...body, attention: raised } }
    : { routingKey: status === 'Completed' ? 'saga.completed' : 'saga.rolled_back', body };
  return transact(db, async (tx) => {
    if (!(await save(tx, saga, withResults, true))) return false;
    if (!raised) await deleteFinishedRuns(tx, [sagaId]);
    await announce(tx, tenant, [event]);
    return true;
  });
}

/**
 * Applies `change` to a saga and stores it. It takes no lock, which spares each step two transactions: if the row has
 * changed meanwhile, `change` runs again on the new one. `known` is the saga as the caller last had it.
 */
export async function changeSaga<Value>(
  db: Db,
  ref: SagaRef,
  change: (saga: SagaRecord) => Value,
  known?: SagaRecord,
): Promise<{ saga: SagaRecord; value: Value }> {
  for (let given = known; ; given = undefined) {
    const saga = given ?? (await readSaga(db, ref));
    const { progress } = saga;
    const before = {
      text: JSON.stringify(progress),
      results: [...saga.results],
      flags: progress.attention.length,
    };
    const value = change(saga);
    if (JSON.stringify(progress) === before.text) {
      if (given) continue;
      return { saga, value };
    }
    const withResults = saga.results.some((result, index) => result !== before.results[index]);
    const raised = progress.attention[before.flags];
    const saving =
      raised || hasEnded(progress.status)
        ? saveAndAnnounce(db, saga, withResults, raised)
        : save(db, saga, withResults, false);
    if (await saving) return { saga, value };
  }
}

/** Gives the id of the run to signal. */
export const cancelSaga = idempotent(async (tx, ref: SagaRef, by: string, reason?: string | null) => {
  const { saga } = await changeSaga(tx, ref, (found) => cancel(found, by, reason));
  return saga.workflowId;
});
