import { decideDeclared, flagToDecide, type Decision } from '../../domain/saga/declared/decisions.js';
import { note } from '../../domain/saga/progress.js';
import { stepNamed, type SagaRecord } from '../../domain/saga/saga.js';
import type { SagaRef } from '../../domain/saga/type.js';
import type { Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { changeAndSignal, changeSaga } from './change.js';

/** Stores an operator's decision about a saga with declared steps. */
export const decideSaga = idempotent((tx, ref: SagaRef, step: string | undefined, decision: Decision) =>
  changeAndSignal(tx, ref, (saga) => decideDeclared(saga, flagToDecide(saga, step, decision), decision)),
);

/** A saga of plain `url` steps is resolved through its run, so the result goes ahead to the row, past the history. */
export async function storeResultByHand(
  db: Db,
  ref: SagaRef,
  step: string,
  decision: Decision,
): Promise<void> {
  await changeSaga(db, ref, (saga: SagaRecord) => {
    flagToDecide(saga, step, decision);
    saga.results[stepNamed(saga, step).index] = decision.result ?? null;
    note(saga, step, `Its result was given by ${decision.by}.`, true);
  });
}
