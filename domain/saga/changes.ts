import { quote, Refusal } from '../errors.js';
import { SECOND } from '../time.js';
import {
  byHandText,
  hasEnded,
  isPastNoReturn,
  isRollingBack,
  pointOfNoReturn,
  stepNamed,
  stepsOf,
  stepsToUndo,
  type SagaFlag,
  type SagaRecord,
  type SagaStep,
} from './saga.js';
import type { AttendUpdate } from '../compensation.js';

/** A step that is asked again for ever must not grow its saga for ever. */
const MAX_TIMELINE = 1000;

type SagaState = Pick<SagaRecord, 'stages' | 'progress' | 'results'>;
type Work = Pick<SagaFlag, 'step' | 'undo'>;

/** How a step's service answered. `error` beside a result says why that is missing. */
export type StepAnswer =
  | { kind: 'done'; result: string | null; error?: string }
  | { kind: 'accepted' }
  | { kind: 'refused' | 'fault'; error: string };

function note(
  { progress: { timeline } }: SagaState,
  step: string | null,
  text: string,
  always = step === null,
): void {
  if (timeline.length < MAX_TIMELINE || always) timeline.push({ at: new Date().toISOString(), step, text });
}

/** The step with its progress attached to the saga, so that a change to it is stored. */
function stepToChange(saga: SagaState, name: string): SagaStep {
  saga.progress.steps = stepsOf(saga).map(({ progress }) => progress);
  return stepNamed(saga, name);
}

const flagOf = ({ progress }: SagaState, { step, undo }: Work): SagaFlag | undefined =>
  progress.attention.find((flag) => flag.step === step && flag.undo === undo);

/** A flag shows the newest error. */
function updateFlag(saga: SagaState, work: Work, error: string): void {
  const flag = flagOf(saga, work);
  if (flag) flag.error = error;
}

function dropFlag({ progress }: SagaState, { step, undo }: Work): void {
  progress.attention = progress.attention.filter((flag) => flag.step !== step || flag.undo !== undo);
}

function endIfFinished(saga: SagaState): void {
  const { progress } = saga;
  if (progress.status === 'Running' && stepsOf(saga).every((step) => step.progress.state === 'Done'))
    progress.status = 'Completed';
  else if (progress.status === 'RollingBack' && stepsToUndo(saga).length === 0)
    progress.status = 'RolledBack';
  else return;
  note(saga, null, progress.status === 'Completed' ? 'Completed.' : 'Rolled back.');
}

function startRollingBack(saga: SagaState, reason: string): void {
  Object.assign(saga.progress, { status: 'RollingBack', reason, attention: [] });
  note(saga, null, `Rolling back. ${reason}`);
  endIfFinished(saga);
}

function finish(saga: SagaState, { name, progress }: SagaStep, undo: boolean, text: string): void {
  Object.assign(
    progress,
    undo ? { state: 'Undone', undoError: undefined } : { state: 'Done', outcome: 'Done' },
  );
  dropFlag(saga, { step: name, undo });
  note(saga, name, text, true);
  endIfFinished(saga);
}

/** Whether the point of no return has been asked and has not refused, so that it may have happened. */
function mayBePastNoReturn(saga: SagaState): boolean {
  const state = pointOfNoReturn(saga)?.progress.state ?? 'Pending';
  return state !== 'Pending' && state !== 'Failed';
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
  stepToChange(saga, name).progress.state = 'Undoing';
  return true;
}

/** Takes the answer to a DELETE. */
export function recordUndo(saga: SagaState, name: string, error: string | undefined): void {
  if (!isOpen(saga, { step: name, undo: true })) return;
  const step = stepToChange(saga, name);
  if (error === undefined) {
    finish(saga, step, true, 'Undone.');
    return;
  }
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
  if (flag) Object.assign(flag, { error, retrying: false });
  else saga.progress.attention.push({ ...work, error, since: new Date().toISOString(), retrying: false });
  note(saga, work.step, `${flag ? 'The retry failed' : 'Needs attention'}. ${error}`);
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

export const needsNoAttention = (step?: string): Refusal =>
  new Refusal(
    'conflict',
    'needs_no_attention',
    step === undefined ? 'The saga has no step that is stuck.' : `The step ${quote(step)} is not stuck.`,
  );
