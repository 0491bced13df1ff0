// The rules of a saga of plain `url` steps, and the cancellation of any saga.
import type { AttendUpdate } from '../compensation.js';
import { Refusal } from '../errors.js';
import { SECOND } from '../time.js';
import {
  dropFlag,
  finish,
  flagOf,
  mayBePastNoReturn,
  note,
  putFlag,
  startRollingBack,
  stepToChange,
  warnOfNothingToUndo,
} from './progress.js';
import { describeResponse, hadNoEffect, isUndone, type StepAnswer, type StepResponse } from './response.js';
import {
  byHandText,
  hasEnded,
  isPastNoReturn,
  isRollingBack,
  pointOfNoReturn,
  stepNamed,
  stepsToUndo,
  type SagaState,
  type Work,
} from './saga.js';

/** A flag shows the newest error. */
function updateFlag(saga: SagaState, work: Work, error: string): void {
  const flag = flagOf(saga, work);
  if (flag) flag.error = error;
}

/** Whether the step's PUT is to be sent. From here on, a rollback must undo the step. */
export function beginStep(saga: SagaState, name: string, now: number): boolean {
  const { progress } = stepToChange(saga, name);
  if (isRollingBack(saga.progress.status) || progress.state === 'Done') return false;
  // Where a rollback is out of the question, a service whose callback is overdue is asked again.
  if (progress.state === 'Waiting' && !(mayBePastNoReturn(saga) && now >= (progress.waitUntil ?? 0)))
    return false;
  if (progress.state === 'Pending') note(saga, name, 'Started.');
  progress.state = saga.progress.status = 'Running';
  return true;
}

/** Takes the answer to a PUT, or a callback. Gives false if the step no longer waits for one. */
export function recordAnswer(saga: SagaState, name: string, answer: StepAnswer, now: number): boolean {
  const step = stepToChange(saga, name);
  const { progress } = step;
  if (saga.progress.status !== 'Running' || progress.state === 'Pending' || progress.state === 'Done')
    return false;
  if (answer.kind === 'done') {
    saga.results[step.index] = answer.result;
    progress.error = answer.error ?? null;
    finish(saga, step, false, answer.error ? `Done. ${answer.error}` : 'Done.');
  } else if (answer.kind === 'accepted') {
    // A callback may have come first.
    if (progress.state !== 'Running') return false;
    Object.assign(progress, {
      state: 'Waiting',
      error: null,
      waitUntil: now + Math.round(step.waitSeconds * SECOND),
    });
    note(saga, name, 'Accepted. Waiting for its callback.');
  } else if (answer.kind === 'fault') {
    if (progress.error === null) note(saga, name, `Failed, and is tried again. ${answer.error}`);
    progress.error = answer.error;
    updateFlag(saga, { step: name, undo: false }, answer.error);
  } else {
    if (progress.error !== answer.error) note(saga, name, `Refused: ${answer.error}`);
    Object.assign(progress, { state: 'Failed', outcome: 'Refused', error: answer.error });
    updateFlag(saga, { step: name, undo: false }, answer.error);
    if (!isPastNoReturn(saga)) startRollingBack(saga, `The step ${name} was refused: ${answer.error}`);
  }
  return true;
}

/** A step has run out of time, or with no step, the run was cancelled. Does nothing if there is no way back. */
export function giveUp(saga: SagaState, name: string | undefined, cause: string): void {
  if (isRollingBack(saga.progress.status) || hasEnded(saga.progress.status) || mayBePastNoReturn(saga))
    return;
  if (name === undefined) {
    startRollingBack(saga, cause);
    return;
  }
  const { progress } = stepToChange(saga, name);
  // Its callback may have come between two tries.
  if (progress.state === 'Done') return;
  progress.error ??= cause;
  if (progress.state !== 'Pending') Object.assign(progress, { state: 'Failed', outcome: 'Failed' });
  startRollingBack(saga, `The step ${name} did not succeed in time. ${progress.error}`);
}

export function cancel(saga: SagaState, by: string, reason: string | null | undefined): void {
  if (isRollingBack(saga.progress.status)) return;
  if (saga.progress.status === 'Completed')
    throw new Refusal('conflict', 'already_ended', 'The saga has already completed.');
  if (mayBePastNoReturn(saga)) {
    const message = `The saga has reached its step ${pointOfNoReturn(saga)?.name ?? ''}, which cannot be undone.`;
    throw new Refusal('conflict', 'past_no_return', message);
  }
  startRollingBack(saga, `Cancelled by ${by}${reason ? `: ${reason}` : '.'}`);
}

function isOpen(saga: SagaState, { step, undo }: Work): boolean {
  return undo
    ? saga.progress.status === 'RollingBack' && stepsToUndo(saga).some(({ name }) => name === step)
    : !isRollingBack(saga.progress.status) && stepNamed(saga, step).progress.state !== 'Done';
}

/** Whether the step's DELETE is to be sent. */
export function beginUndo(saga: SagaState, name: string): boolean {
  if (!isOpen(saga, { step: name, undo: true })) return false;
  const { progress } = stepToChange(saga, name);
  progress.deletes = (progress.deletes ?? (progress.state === 'Undoing' ? 1 : 0)) + 1;
  progress.state = 'Undoing';
  return true;
}

/** Takes the answer to a DELETE. */
export function recordUndo(saga: SagaState, name: string, response: StepResponse): void {
  if (!isOpen(saga, { step: name, undo: true })) return;
  const step = stepToChange(saga, name);
  const { deletes = 1 } = step.progress;
  if (isUndone(response)) {
    if (response.status === 404 && deletes === 1) warnOfNothingToUndo(saga, step);
    finish(saga, step, true, 'Undone.');
    return;
  }
  if (hadNoEffect(response)) step.progress.deletes = deletes - 1;
  const error = describeResponse(response);
  if (step.progress.undoError === undefined)
    note(saga, name, `The undo failed, and is tried again. ${error}`);
  step.progress.undoError = error;
  updateFlag(saga, { step: name, undo: true }, error);
}

/** `cause` is what the run knows, which lacks the service's own words. A flag that was retried keeps its `since`. */
export function raiseFlag(saga: SagaState, work: Work, cause: string): void {
  const flag = flagOf(saga, work);
  if (!isOpen(saga, work) || (flag && !flag.retrying)) return;
  const { progress } = stepNamed(saga, work.step);
  const error = (work.undo ? progress.undoError : progress.error) ?? cause;
  putFlag(saga, work, error);
}

/** Drops one flag, or all. */
export function clearFlags(saga: SagaState, work?: Work): void {
  if (work) dropFlag(saga, work);
  else saga.progress.attention = [];
}

/** `resolve` says that the step or undo was done by hand. */
export function decide(
  saga: SagaState,
  work: Work,
  { action, by, note: said, keepFlag }: Omit<AttendUpdate<string>, 'step'>,
): void {
  if (!isOpen(saga, work)) return;
  const step = stepToChange(saga, work.step);
  const ending = `${by}${said ? `: ${said}` : '.'}`;
  if (action === 'resolve' && !work.undo) step.progress.error = null;
  if (action === 'resolve') {
    finish(saga, step, work.undo, `${byHandText(work.undo)}, says ${ending}`);
    return;
  }
  if (step.progress.state === 'Waiting') step.progress.state = 'Running';
  const kept = keepFlag && flagOf(saga, work);
  if (kept) kept.retrying = true;
  else dropFlag(saga, work);
  note(saga, step.name, `Retried by ${ending}`);
}
