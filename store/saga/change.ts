import { sql } from 'kysely';
import { cancel } from '../../domain/saga/changes.js';
import { flagName, hasEnded, SAGA_CHANGED, type SagaFlag, type SagaRecord } from '../../domain/saga/saga.js';
import type { SagaRef } from '../../domain/saga/type.js';
import { observe } from '../../telemetry/observe.js';
import { afterCommit, transact, type Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { notify } from '../listener.js';
import { deleteFinishedRuns } from '../outbox/runs.js';
import { enqueueSignal } from '../outbox/signals.js';
import { announce } from '../topic/publish.js';
import { readSaga } from './read.js';

export const sagaChanged = (id: string): string => `saga:${id}`;
/** It has ended, or needs attention. */
export const sagaSettled = (id: string): string => `saga-settled:${id}`;

/** What a saga was before a change, as far as that decides what is written and announced. */
interface Before extends Pick<SagaRecord, 'results' | 'exchanges'> {
  text: string;
  ended: boolean;
  flags: string[];
  undosThatFoundNothing: number;
}

/** A flag whose outcome has become unknown is announced again, since it no longer clears by itself. */
const flagKey = (flag: SagaFlag): string => `${flagName(flag)} ${flag.cause}`;

const undosThatFoundNothing = ({ progress }: SagaRecord): number =>
  progress.steps.filter(({ undoFoundNothing }) => undoFoundNothing).length;

const snapshotOf = (saga: SagaRecord): Before => ({
  text: JSON.stringify(saga.progress),
  results: [...saga.results],
  exchanges: saga.exchanges,
  ended: hasEnded(saga.progress.status),
  flags: saga.progress.attention.flatMap((flag) => [flagKey(flag), flagKey({ ...flag, cause: undefined })]),
  undosThatFoundNothing: undosThatFoundNothing(saga),
});

/** Gives false if the row has changed since it was read. */
async function save(db: Db, saga: SagaRecord, before: Before, settled: boolean): Promise<boolean> {
  const { id, progress, results, exchanges, revision } = saga;
  const withResults = results.some((result, index) => result !== before.results[index]);
  const { rows } = await sql`
    update sagas
    set status = ${progress.status}, needs_attention = ${progress.attention.length > 0},
        progress = ${JSON.stringify(progress)}, output = ${saga.output},
        results = coalesce(${withResults ? Array.from(results, (result) => result ?? null) : null}::text[], results),
        exchanges = coalesce(${exchanges === before.exchanges ? null : JSON.stringify(exchanges)}::json, exchanges),
        ended_at = case when ${hasEnded(progress.status)} then coalesce(ended_at, now()) end, revision = revision + 1
    where id = ${id} and revision = ${revision}
    returning ${notify(sagaChanged(id))}, case when ${settled} then ${notify(sagaSettled(id))} end
  `.execute(db);
  saga.revision++;
  return rows.length > 0;
}

function saveAndAnnounce(db: Db, saga: SagaRecord, before: Before): Promise<boolean> {
  const { id: sagaId, tenant, type, version, reference, requestId: correlationId } = saga;
  const { status, reason, attention, warnings = [] } = saga.progress;
  const raised = attention.filter((flag) => !before.flags.includes(flagKey(flag)));
  const ends = hasEnded(status) && !before.ended;
  if (!ends && raised.length === 0) return save(db, saga, before, false);

  const statusUrl = `/api/sagas/${sagaId}`;
  const body = { sagaId, type, version, reference, status, reason, warnings, statusUrl, correlationId };
  const events = ends
    ? [{ routingKey: status === 'Completed' ? 'saga.completed' : 'saga.rolled_back', body }]
    : raised.map((flag) => ({ routingKey: 'saga.attention', body: { ...body, attention: flag } }));
  return transact(db, async (tx) => {
    if (!(await save(tx, saga, before, true))) return false;
    if (ends) await deleteFinishedRuns(tx, [sagaId]);
    await announce(tx, tenant, events);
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
    const before = snapshotOf(saga);
    const value = change(saga);
    if (JSON.stringify(saga.progress) === before.text) {
      if (given) continue;
      return { saga, value };
    }
    if (!(await saveAndAnnounce(db, saga, before))) continue;
    if (undosThatFoundNothing(saga) > before.undosThatFoundNothing)
      afterCommit(db, () => observe({ kind: 'undoFoundNothing', of: 'saga' }));
    return { saga, value };
  }
}

/** For a change that the saga's run does not make itself, and so must be told of. What changes nothing tells it nothing. */
export function changeAndSignal(db: Db, ref: SagaRef, change: (saga: SagaRecord) => void): Promise<null> {
  return transact(db, async (tx) => {
    const { saga, value: revision } = await changeSaga(tx, ref, (found) => {
      change(found);
      return found.revision;
    });
    if (saga.revision !== revision) await enqueueSignal(tx, saga.id, SAGA_CHANGED);
    return null;
  });
}

export const cancelSaga = idempotent((tx, ref: SagaRef, by: string, reason?: string | null) =>
  changeAndSignal(tx, ref, (saga) => cancel(saga, by, reason)),
);
