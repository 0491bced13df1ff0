import type { Purpose } from '../exchange.js';
import { stepToChange } from '../progress.js';
import {
  hasStepEnded,
  isInDoubt,
  isRollingBack,
  stepsToUndo,
  type SagaState,
  type SagaStep,
  type SagaSteps,
  type Work,
} from '../saga.js';
import { usesCallback } from '../template/index.js';
import type { CheckRequest, Condition, PollRequest, RequestTemplate } from '../type.js';
import { newEffort, type Effort } from './effort.js';

const IDEMPOTENT_METHODS = ['GET', 'PUT', 'DELETE'];

/** What the definition says of a step or of its undo, in one shape. A `url` step has none of it. */
interface Declaration {
  request?: RequestTemplate | undefined;
  check?: CheckRequest | undefined;
  poll?: PollRequest | undefined;
  doneIf?: Condition | undefined;
  refusedIf?: Condition | undefined;
  retryIf?: Condition | undefined;
}

/** A step or its undo, with how far it has got. */
export interface Task extends Declaration {
  work: Work;
  step: SagaStep;
  effort: Effort;
  /** A `url` step, whose service has promised that its PUT and DELETE are safe to repeat, in any order. */
  isUrl: boolean;
}

function declarationOf(step: SagaStep, undo: boolean): Declaration {
  if ('url' in step) return {};
  if (!undo) {
    const { do: request, check, poll, refusedIf, retryIf } = step;
    return { request, check, poll, refusedIf, retryIf };
  }
  if (typeof step.undo !== 'object') return {};
  const { check, doneIf, refusedIf, retryIf } = step.undo;
  return { request: step.undo, check, doneIf, refusedIf, retryIf };
}

export const taskOf = (step: SagaStep, undo: boolean): Task => ({
  ...declarationOf(step, undo),
  work: { step: step.name, undo },
  step,
  effort: step.progress[undo ? 'undoing' : 'doing'] ?? newEffort(),
  isUrl: 'url' in step,
});

/** The task with its effort attached to the saga, so that a change to it is stored. */
export function taskToChange(saga: SagaState, { step: name, undo }: Work): Task {
  const step = stepToChange(saga, name);
  step.progress[undo ? 'undoing' : 'doing'] ??= newEffort();
  return taskOf(step, undo);
}

export const isRepeatable = ({ request }: Task): boolean =>
  !request || request.idempotent === true || IDEMPOTENT_METHODS.includes(request.method);

/** Whether a success only means that the service has begun. */
export const isSlow = ({ request, poll }: Task): boolean => !!poll || (!!request && usesCallback(request));

/**
 * Whether an unknown outcome may be treated as a failure. A rollback sends a `url` step's DELETE whatever happened,
 * but no rollback follows the failure of an optional step.
 */
export const isBlind = ({ isUrl, step, work }: Task): boolean => isUrl && (work.undo || !step.optional);

/** Whether its outcome still matters to the saga. */
export function isOpen(saga: SagaSteps, { step, work }: Task): boolean {
  const { status } = saga.progress;
  if (work.undo) return status === 'RollingBack' && stepsToUndo(saga).some(({ name }) => name === step.name);
  return isRollingBack(status) ? isInDoubt(step) : !hasStepEnded(step);
}

export const isOwnRequest = (purpose: Purpose): boolean => purpose === 'do' || purpose === 'undo';

/** The request that would take the task further, if there is one that may be sent. */
export function nextPurpose(saga: SagaSteps, task: Task): Purpose | undefined {
  const { effort, work } = task;
  const own = work.undo ? 'undo' : 'do';
  if (effort.effect === 'none') return own;
  if (effort.effect === 'accepted') return task.poll && 'poll';
  if (effort.effect === 'done') return undefined;
  const mayRepeat = isRepeatable(task) && !effort.repeatIsNoUse;
  // In a rollback a check is better than a repeat, which would have the effect only to undo it.
  const prefersCheck = !mayRepeat || (!work.undo && isRollingBack(saga.progress.status));
  if (task.check && prefersCheck) return work.undo ? 'undoCheck' : 'check';
  return mayRepeat ? own : undefined;
}

/** Nothing for a `url` step. */
export function templateOf(task: Task, purpose: Purpose): RequestTemplate | undefined {
  if (isOwnRequest(purpose)) return task.request;
  return purpose === 'poll' ? task.poll : task.check;
}
