// Which steps and undos are due. The saga's row decides this, and its run only carries it out.
import type { Purpose } from '../exchange.js';
import { endIfFinished, note, dropFlag } from '../progress.js';
import {
  flagName,
  hasEnded,
  hasStepEnded,
  isInDoubt,
  isUndoneAlways,
  stepsOf,
  stepsToUndo,
  type SagaState,
  type SagaStep,
  type SagaSteps,
} from '../saga.js';
import { scopeOf } from '../scope.js';
import { holds, TemplateError } from '../template/index.js';
import { isUndecided } from './effort.js';
import { jobId, type Agenda, type Job } from './job.js';
import { fail, missCallback, runOutOfTime, succeed } from './outcomes.js';
import { nextPurpose, taskOf, taskToChange, type Task } from './task.js';
import { lapseTry } from './tries.js';

/**
 * Going forward, these are the unfinished steps of the first stage that has any. A rollback first settles every step
 * that is in doubt, and then undoes one step at a time, the last first. Only an `undo.always` need not wait for the
 * steps beside its own.
 */
function openTasks(saga: SagaSteps): Task[] {
  const steps = stepsOf(saga);
  if (hasEnded(saga.progress.status)) return [];
  if (saga.progress.status !== 'RollingBack') {
    const open = steps.filter((step) => !hasStepEnded(step));
    return open.filter(({ stage }) => stage === open[0]?.stage).map((step) => taskOf(step, false));
  }
  const [inDoubt, toUndo] = [steps.filter(isInDoubt), stepsToUndo(saga)];
  const lastStage = Math.max(...[...inDoubt, ...toUndo].map(({ stage }) => stage));
  const mayGo = (step: SagaStep): boolean =>
    inDoubt.length === 0 || (isUndoneAlways(step) && step.stage === lastStage && !isInDoubt(step));
  const next = toUndo.find(({ progress }) => progress.state === 'Undoing') ?? toUndo.findLast(mayGo);
  return [...inDoubt.map((step) => taskOf(step, false)), ...(next ? [taskOf(next, true)] : [])];
}

/** Whether the task's requests are held back, because a person must first tell the outcome of another. */
export function isHeld(saga: SagaSteps, { step, work }: Task): boolean {
  if (work.undo && isUndoneAlways(step)) return false;
  return openTasks(saga).some(
    (other) => flagName(other.work) !== flagName(work) && other.effort.halted && isUndecided(other.effort),
  );
}

const awaitsCallback = ({ effort, poll }: Task): boolean =>
  effort.effect === 'accepted' && !effort.halted && !poll;

/** A request that is under way is always seen to its end. */
const isDue = (saga: SagaSteps, task: Task): boolean =>
  !!task.effort.sending || (!task.effort.halted && !!nextPurpose(saga, task) && !isHeld(saga, task));

const jobOf = ({ work, effort }: Task): Job => ({
  ...work,
  round: effort.round,
  patient: !!effort.overdue || effort.effect === 'accepted',
});

const taskOfJob = (saga: SagaSteps, job: Job): Task | undefined =>
  openTasks(saga).find((task) => jobId(jobOf(task)) === jobId(job) && isDue(saga, task));

export function agendaOf(saga: SagaSteps, now: number): Agenda {
  const tasks = openTasks(saga);
  const deadlines = tasks.filter(awaitsCallback).map(({ effort }) => effort.waitUntil ?? now);
  return {
    status: saga.progress.status,
    jobs: tasks.filter((task) => isDue(saga, task)).map(jobOf),
    open: tasks.map(({ work }) => flagName(work)),
    stuck: saga.progress.attention.map(flagName),
    msLeft: deadlines.length > 0 ? Math.max(0, Math.min(...deadlines) - now) : null,
  };
}

/** Ends a step that needs no request: its `if` is false or cannot be evaluated, or it has only an undo. */
function endWithoutRequest(saga: SagaState, { step, work, request, isUrl }: Task): boolean {
  try {
    if (step.if === undefined || holds(step.if, scopeOf(saga, step))) {
      if (isUrl || request) return false;
      succeed(saga, taskToChange(saga, work), null, 'Done. It has only an undo.');
      return true;
    }
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    fail(saga, taskToChange(saga, work), 'invalid', `Its if cannot be evaluated. ${error.message}.`);
    return true;
  }
  const { progress } = taskToChange(saga, work).step;
  Object.assign(progress, { state: 'Skipped', error: null, outcome: undefined });
  dropFlag(saga, work);
  note(saga, step.name, 'Skipped, since its condition is false.', true);
  endIfFinished(saga);
  return true;
}

function advanceTask(saga: SagaState, task: Task, now: number): boolean {
  const { effort, work } = task;
  if (effort.sending && now >= effort.sending.until) lapseTry(saga, taskToChange(saga, work));
  else if (awaitsCallback(task) && now >= (effort.waitUntil ?? now))
    missCallback(saga, taskToChange(saga, work));
  else return !work.undo && effort.tries === 0 && !effort.halted && endWithoutRequest(saga, task);
  return true;
}

/** Makes every change that needs no request: those that time has brought, and the ends of steps that send nothing. */
export function advance(saga: SagaState, now: number): void {
  if (saga.progress.status === 'Pending') saga.progress.status = 'Running';
  while (openTasks(saga).some((task) => advanceTask(saga, task, now)));
}

/** The job's tries have used up its `retrySeconds`. That says nothing if it has been replaced meanwhile. */
export function jobRanOut(saga: SagaState, job: Job, cause: string): void {
  if (taskOfJob(saga, job)) runOutOfTime(saga, taskToChange(saga, job), cause);
}

/** What the worker that has a job is to do. */
export type Move =
  /** The job has ended, or has been replaced. */
  | { kind: 'stop' }
  /** An earlier try's mark stands. Its worker may yet record the response. */
  | { kind: 'watch' }
  | { kind: 'pause'; ms: number }
  | { kind: 'send'; task: Task; purpose: Purpose };

export function nextMove(saga: SagaSteps, job: Job, now: number): Move {
  const task = taskOfJob(saga, job);
  if (task?.effort.sending) return { kind: 'watch' };
  const purpose = task && nextPurpose(saga, task);
  if (!task || !purpose) return { kind: 'stop' };
  const ms = (task.effort.dueAt ?? now) - now;
  return ms > 0 ? { kind: 'pause', ms } : { kind: 'send', task, purpose };
}
