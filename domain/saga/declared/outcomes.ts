// What each outcome of a step or an undo does to its saga, whoever tells it: a response, a callback or a person.
import { SECOND } from '../../time.js';
import {
  dropFlag,
  endIfFinished,
  finish,
  flagOf,
  mayBePastNoReturn,
  note,
  putFlag,
  startRollingBack,
} from '../progress.js';
import { isPastNoReturn, isRollingBack, type SagaState } from '../saga.js';
import { isBlind, isOpen, isRepeatable, nextPurpose, type Task } from './task.js';

/** One repeat or check is always allowed to settle an unknown outcome before anyone is called. */
const DOUBTS_BEFORE_FLAG = 2;

const errorOf = ({ step: { progress }, work }: Task): string | undefined =>
  (work.undo ? progress.undoError : progress.error) ?? undefined;

/** Only the first of a row of errors goes into the timeline. */
export function setError(saga: SagaState, task: Task, error: string, what = 'failed'): void {
  const { step, work } = task;
  if (errorOf(task) === undefined)
    note(saga, step.name, `The ${work.undo ? 'undo' : 'request'} ${what}. ${error}`);
  step.progress[work.undo ? 'undoError' : 'error'] = error;
}

/** Forgets all doubt, now that the effect is known. */
export function know({ effort, step: { progress }, work }: Task, effect: 'none' | 'accepted' | 'done'): void {
  Object.assign(effort, { effect, doubts: 0, halted: false, repeatIsNoUse: false });
  effort.refusal = effort.dueAt = effort.beforeLapse = undefined;
  if (work.undo) return;
  if (progress.outcome === 'Unknown') delete progress.outcome;
  if (progress.state === 'Waiting') progress.state = 'Running';
}

/** `error` says why a step has no result. */
export function succeed(
  saga: SagaState,
  task: Task,
  result: string | null,
  text: string,
  error?: string,
): void {
  const { step, work } = task;
  know(task, 'done');
  if (!work.undo) {
    saga.results[step.index] = result;
    step.progress.error = error ?? null;
  }
  finish(saga, step, work.undo, error && !work.undo ? `${text} ${error}` : text);
}

/** The service has begun. Its response is the step's result until the callback or the poll brings the last one. */
export function accept(saga: SagaState, task: Task, result: string | null, now: number): void {
  const { step, work, effort, poll } = task;
  know(task, 'accepted');
  effort.waitUntil = now + Math.round(step.waitSeconds * SECOND);
  pollLater(task, now);
  if (work.undo) step.progress.undoError = undefined;
  else {
    saga.results[step.index] = result;
    Object.assign(step.progress, { state: 'Waiting', error: null });
  }
  const flag = flagOf(saga, work);
  // A `url` step that is asked again and again, and never calls back, stays flagged throughout.
  if (flag && task.isUrl) flag.retrying = false;
  else dropFlag(saga, work);
  const waiting = poll ? 'Polling until it ends.' : 'Waiting for its callback.';
  note(saga, step.name, `${work.undo ? 'The undo was accepted' : 'Accepted'}. ${waiting}`);
}

/** The last poll is sent when `waitSeconds` are up. */
export function pollLater({ poll, effort }: Task, now: number): void {
  if (poll) effort.dueAt = Math.min(now + Math.round(poll.everySeconds * SECOND), effort.waitUntil ?? now);
}

/** The request may have had its effect. */
export function doubt(saga: SagaState, task: Task, error: string): void {
  const { effort, step, work } = task;
  setError(saga, task, error, isBlind(task) ? 'failed' : 'has an unknown outcome');
  effort.unanswered = true;
  if (isBlind(task)) return;
  effort.effect = 'unknown';
  effort.doubts++;
  if (!work.undo) step.progress.outcome = 'Unknown';
}

/** Only a person can tell the outcome. Until one does, the whole saga sends nothing but an `undo.always`. */
export function askPerson(saga: SagaState, task: Task, error: string): void {
  setError(saga, task, error, 'has an unknown outcome');
  task.effort.halted = true;
  flagUnknown(saga, task);
}

function flagUnknown(saga: SagaState, task: Task): void {
  if (!task.work.undo) task.step.progress.outcome = 'Unknown';
  putFlag(saga, task.work, `The outcome is unknown. ${errorOf(task) ?? ''}`.trim(), 'unknownOutcome');
}

const FAILURES = {
  /** The service said no. */
  refused: 'was refused:',
  /** Every try within `retrySeconds` failed. */
  late: 'did not succeed in time.',
  /** Its template or its `if` cannot be evaluated. */
  invalid: 'cannot be run.',
};

/**
 * The task has had no effect, and is not expected to. An optional step is passed, and any other rolls the saga back.
 * An undo, and a step with no way back, are flagged instead. They go on being tried if they were only late. After a
 * refusal, only a request that is safe to repeat is, and any other waits for an operator.
 */
export function fail(saga: SagaState, task: Task, how: keyof typeof FAILURES, error: string): void {
  const { effort, step, work } = task;
  const { name, progress } = step;
  const halted =
    how === 'invalid' ||
    (how === 'refused' && !task.isUrl && (!isRepeatable(task) || effort.effect === 'accepted'));
  if (how !== 'late' && errorOf(task) !== error)
    note(saga, name, `${how === 'refused' ? 'Refused' : 'Not sent'}: ${error}`);
  know(task, 'none');
  if (how === 'refused') effort.unanswered = false;
  progress[work.undo ? 'undoError' : 'error'] = error;

  const hasNoWayBack = task.isUrl && how === 'late' ? mayBePastNoReturn(saga) : isPastNoReturn(saga);
  const isStuck = work.undo || (hasNoWayBack && !step.optional);
  if (!work.undo && !(isStuck && how === 'late'))
    Object.assign(progress, { state: 'Failed', outcome: how === 'refused' ? 'Refused' : 'Failed' });
  if (isStuck) {
    Object.assign(effort, { overdue: true, halted });
    putFlag(saga, work, error);
    return;
  }
  dropFlag(saga, work);
  if (isRollingBack(saga.progress.status)) endIfFinished(saga);
  else if (step.optional) {
    note(saga, name, 'Failed. The saga goes on, since the step is optional.', true);
    endIfFinished(saga);
  } else startRollingBack(saga, `The step ${name} ${FAILURES[how]} ${error}`);
}

/**
 * Draws the conclusion from tries that have not ended the task. Nothing is concluded while a request is under way.
 * An unknown outcome is never given up: it is flagged at once if no request can settle it, and else when it is overdue.
 */
export function review(saga: SagaState, task: Task): void {
  const { effort, work } = task;
  if (effort.sending) return;
  if (!isOpen(saga, task)) {
    dropFlag(saga, work);
    endIfFinished(saga);
  } else if (effort.effect === 'none') {
    if (effort.overdue) fail(saga, task, 'late', errorOf(task) ?? 'No try succeeded.');
    else dropFlag(saga, work);
  } else if (effort.effect === 'unknown') {
    if (!nextPurpose(saga, task)) effort.halted = true;
    const isLate = effort.overdue && effort.doubts >= DOUBTS_BEFORE_FLAG;
    if (effort.halted || isLate || flagOf(saga, work)) flagUnknown(saga, task);
  }
}

/** No callback has come in time. The service may still be at work, or have finished, so only a `url` step goes on. */
export function missCallback(saga: SagaState, task: Task): void {
  const error = `No callback came within ${task.step.waitSeconds} s.`;
  if (!task.isUrl) {
    askPerson(saga, task, error);
    return;
  }
  know(task, 'none');
  Object.assign(task.effort, { overdue: true, doubts: DOUBTS_BEFORE_FLAG });
  doubt(saga, task, error);
  review(saga, task);
}

/** The task has been tried for its `retrySeconds`. `cause` is what the run knows, which lacks the service's words. */
export function runOutOfTime(saga: SagaState, task: Task, cause: string): void {
  task.effort.overdue = true;
  if (errorOf(task) === undefined && !task.effort.sending) setError(saga, task, cause);
  review(saga, task);
}
