import { ApplicationFailure } from '@temporalio/activity';
import { Refusal } from '../../domain/errors.js';
import { clearFlags, decide, giveUp, raiseFlag } from '../../domain/saga/changes.js';
import { advance, agendaOf, jobRanOut } from '../../domain/saga/declared/agenda.js';
import type { Agenda, Job } from '../../domain/saga/declared/job.js';
import {
  hasEnded,
  parseFlagName,
  stepStatus,
  stepsToUndo,
  type SagaRecord,
  type SagaStatus,
  type StepStatus,
} from '../../domain/saga/saga.js';
import type { AttendUpdate } from '../../domain/compensation.js';
import type { SagaRef } from '../../domain/saga/type.js';
import type { Db } from '../../store/db.js';
import { writeOnce } from '../../store/idempotency.js';
import { releaseSlot } from '../../store/outbox/runs.js';
import { changeSaga } from '../../store/saga/change.js';
import type { StepRequest } from './steps.js';

/** What a saga's run reads and writes itself. For flags and decisions, `step` is a `flagName`. */
export interface SagaRecords {
  readSagaStep: (request: StepRequest) => Promise<StepStatus>;
  /** Gives the status, which is not a rollback if there is no way back, and the steps to undo. */
  recordSagaGivenUp: (
    request: SagaRef & { step?: string | undefined; cause: string },
  ) => Promise<{ status: SagaStatus; undos: string[] }>;
  recordSagaStuck: (request: StepRequest & { error: string }) => Promise<void>;
  /** Clears one flag, or all. */
  recordSagaUnstuck: (request: SagaRef & { step?: string }) => Promise<void>;
}

export interface SagaDecisions {
  recordSagaDecision: (request: SagaRef & AttendUpdate<string>) => Promise<void>;
}

/** A job whose activity has used up its `retrySeconds`, with the last thing that it had to say. */
export interface RanOut {
  job: Job;
  cause: string;
}

/** For a saga with declared steps. `cancelled` says that its run was cancelled in Temporal. */
export interface AgendaRecords {
  advanceSaga: (request: SagaRef & { ranOut: RanOut[]; cancelled: boolean }) => Promise<Agenda>;
}

export function createSagaRecords(db: Db): SagaRecords & SagaDecisions & AgendaRecords {
  async function change<Value>(ref: SagaRef, work: (saga: SagaRecord) => Value, on = db): Promise<Value> {
    try {
      return (await changeSaga(on, ref, work)).value;
    } catch (error) {
      // Retention has deleted the saga, and no further try would find it.
      if (error instanceof Refusal && error.kind === 'not_found')
        throw ApplicationFailure.nonRetryable(error.message);
      throw error;
    }
  }

  return {
    async advanceSaga({ ranOut, cancelled, ...ref }) {
      const agenda = await change(ref, (saga) => {
        if (cancelled) giveUp(saga, undefined, 'Its run was cancelled in Temporal.');
        for (const { job, cause } of ranOut) jobRanOut(saga, job, cause);
        advance(saga, Date.now());
        return agendaOf(saga, Date.now());
      });
      // It waits for a callback, a poll or a person, which costs no slot.
      if (!hasEnded(agenda.status) && agenda.jobs.every(({ patient }) => patient))
        await releaseSlot(db, ref.sagaId);
      return agenda;
    },
    readSagaStep: ({ step, ...ref }) => change(ref, (saga) => stepStatus(saga, step, Date.now())),
    recordSagaGivenUp: ({ step, cause, ...ref }) =>
      change(ref, (saga) => {
        giveUp(saga, step, cause);
        return { status: saga.progress.status, undos: stepsToUndo(saga).map(({ name }) => name) };
      }),
    recordSagaStuck: ({ step, error, ...ref }) =>
      change(ref, (saga) => raiseFlag(saga, parseFlagName(step), error)),
    recordSagaUnstuck: ({ step, ...ref }) =>
      change(ref, (saga) => clearFlags(saga, step === undefined ? undefined : parseFlagName(step))),
    recordSagaDecision: (request) =>
      writeOnce(db, request.claim, (tx) =>
        change(request, (saga) => decide(saga, parseFlagName(request.step), request), tx),
      ),
  };
}
