// One try of a step or an undo: its mark is stored, its request is sent, and its response is recorded.
import { SECOND } from '../../time.js';
import type { Purpose } from '../exchange.js';
import { note, warnOfNothingToUndo } from '../progress.js';
import { isPastNoReturn, type SagaState, type Work } from '../saga.js';
import type { Sending } from './effort.js';
import { accept, askPerson, doubt, fail, know, pollLater, review, setError, succeed } from './outcomes.js';
import { isOpen, isOwnRequest, taskToChange, type Task } from './task.js';
import type { Verdict } from './verdict.js';

/** A mark outlasts its request's time-out by this much, for storing it and for workers' clocks that differ. */
export const MARK_MARGIN_MS = 5 * SECOND;

function start(saga: SagaState, { step, work, effort }: Task): void {
  if (!work.undo && step.progress.state === 'Pending') note(saga, step.name, 'Started.');
  if (work.undo) step.progress.state = 'Undoing';
  else if (effort.effect === 'none') step.progress.state = 'Running';
  effort.beforeLapse = undefined;
}

/** Marks that a request is about to leave. It may be sent only once this has been stored. */
export function beginTry(saga: SagaState, work: Work, purpose: Purpose, now: number): Sending {
  const task = taskToChange(saga, work);
  const { effort, step } = task;
  start(saga, task);
  if (isOwnRequest(purpose)) effort.tried = true;
  const until = now + Math.round(step.timeoutSeconds * SECOND) + MARK_MARGIN_MS;
  return (effort.sending = { try: ++effort.tries, purpose, until });
}

/** The mark's time is up, and no response was recorded: the worker has died, before or after it sent the request. */
export function lapseTry(saga: SagaState, task: Task): void {
  const { effort } = task;
  const before = { ...effort };
  const counts =
    effort.sending && !effort.sending.moot && isOwnRequest(effort.sending.purpose) && isOpen(saga, task);
  effort.sending = undefined;
  if (counts) {
    doubt(saga, task, 'The worker stopped before it could record the response.');
    effort.beforeLapse = before;
  }
  if (!effort.halted) review(saga, task);
}

/**
 * Records how try number `id` ended. A response that comes after its mark has lapsed still counts, unless another
 * try, a callback or a person has come in between. Gives false if the response is not taken.
 */
export function recordTry(saga: SagaState, work: Work, id: number, verdict: Verdict, now: number): boolean {
  const task = taskToChange(saga, work);
  const { effort } = task;
  const before = effort.beforeLapse;
  if (before?.sending?.try === id && isOpen(saga, task)) {
    if (before.effect === 'none') know(task, 'none');
    const { sending, doubts, unanswered = false } = before;
    Object.assign(effort, { sending, doubts, unanswered, halted: false, beforeLapse: undefined });
  }
  const { sending } = effort;
  if (sending?.try !== id) return false;
  const counts = !sending.moot && isOpen(saga, task);
  effort.sending = undefined;
  if (counts) apply(saga, task, sending.purpose, verdict, now);
  if (!effort.halted) review(saga, task);
  return true;
}

/** Records a request that could not be made, because of its template or of a secret. */
export function recordUnsent(
  saga: SagaState,
  work: Work,
  purpose: Purpose,
  verdict: Verdict,
  now: number,
): void {
  const task = taskToChange(saga, work);
  start(saga, task);
  apply(saga, task, purpose, verdict, now);
  if (!task.effort.halted) review(saga, task);
}

function apply(saga: SagaState, task: Task, purpose: Purpose, verdict: Verdict, now: number): void {
  const { effort, work } = task;
  // A person may have said `notDone` while this check or poll was under way.
  if (!isOwnRequest(purpose) && effort.effect === 'none') return;
  if (verdict.kind === 'done')
    succeed(saga, task, verdict.result, work.undo ? 'Undone.' : 'Done.', verdict.error);
  else if (verdict.kind === 'accepted') accept(saga, task, verdict.result, now);
  else if (verdict.kind === 'invalid' && effort.effect === 'none') fail(saga, task, 'invalid', verdict.error);
  else if (verdict.kind === 'invalid') askPerson(saga, task, verdict.error);
  else if (purpose === 'poll') afterPoll(saga, task, verdict, now);
  else if (isOwnRequest(purpose)) afterRequest(saga, task, verdict);
  else afterCheck(saga, task, verdict);
}

type Setback = Exclude<Verdict, { kind: 'done' | 'accepted' }>;

function afterRequest(saga: SagaState, task: Task, { kind, error }: Setback): void {
  const { effort, step, isUrl } = task;
  if (kind === 'absent' && (isUrl || effort.unanswered)) {
    if (!effort.unanswered) warnOfNothingToUndo(saga, step);
    succeed(saga, task, null, 'Undone.');
  } else if (kind === 'unknown' || kind === 'unreadable') {
    doubt(saga, task, error);
    if (kind === 'unreadable') effort.repeatIsNoUse = true;
  } else if (kind === 'notDone') {
    // This try had no effect, which says nothing of an earlier one.
    setError(saga, task, error);
    if (effort.effect === 'unknown') effort.doubts++;
  } else if (effort.unanswered && !isUrl) {
    // The unanswered try may have made the very thing that "already exists".
    doubt(saga, task, `It was refused after a try that got no response: ${error}`);
    Object.assign(effort, { refusal: error, repeatIsNoUse: true });
  } else if (isUrl && !step.optional && isPastNoReturn(saga)) setError(saga, task, error);
  else fail(saga, task, 'refused', error);
}

function afterCheck(saga: SagaState, task: Task, { kind, error }: Setback): void {
  const { effort, step } = task;
  if (kind !== 'absent') {
    setError(saga, task, `Its check did not tell. ${error}`);
    effort.doubts++;
  } else if (effort.refusal === undefined) {
    know(task, 'none');
    note(saga, step.name, 'The check found no effect.');
  } else fail(saga, task, 'refused', effort.refusal);
}

/** A poll that fails is only repeated. One that is unfinished after `waitSeconds` may finish yet, so a person decides. */
function afterPoll(saga: SagaState, task: Task, { kind, error }: Setback, now: number): void {
  const { effort, step } = task;
  if (kind === 'refused') fail(saga, task, 'refused', error);
  else if (now >= (effort.waitUntil ?? now))
    askPerson(saga, task, `Its poll did not end within ${step.waitSeconds} s. ${error}`.trim());
  else {
    step.progress.error = error === '' ? null : `Its poll failed. ${error}`;
    pollLater(task, now);
  }
}
