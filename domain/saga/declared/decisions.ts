// What others tell of a step or an undo: its service with a callback, or an operator.
import type { AttentionAction } from '../../compensation.js';
import { quote, Refusal } from '../../errors.js';
import { HOUR, SECOND } from '../../time.js';
import { dropFlag, note } from '../progress.js';
import type { StepAnswer } from '../response.js';
import {
  byHandText,
  needsNoAttention,
  stepNamed,
  type SagaFlag,
  type SagaState,
  type SagaSteps,
  type Work,
} from '../saga.js';
import { isHeld } from './agenda.js';
import { fail, know, review, succeed } from './outcomes.js';
import { isOpen, isRepeatable, taskOf, taskToChange, type Task } from './task.js';

export interface Decision {
  action: AttentionAction;
  by: string;
  note: string;
  outcome?: 'done' | 'notDone' | undefined;
  /** As JSON text. */
  result?: string | undefined;
}

/** A request that is under way keeps its mark, so that no undo overtakes it. */
function ignoreResponse({ effort }: Task): void {
  if (effort.sending) effort.sending.moot = true;
}

/**
 * A callback tells the outcome whenever that still matters: before the response, after `waitSeconds`, and in a
 * rollback that waits for it. Gives false if it does not.
 */
export function recordCallback(saga: SagaState, work: Work, answer: StepAnswer, now: number): boolean {
  const found = taskOf(stepNamed(saga, work.step), work.undo);
  if (!found.effort.tried || found.effort.effect === 'done' || !isOpen(saga, found)) return false;
  const task = taskToChange(saga, work);
  ignoreResponse(task);
  if (answer.kind === 'done') succeed(saga, task, answer.result, work.undo ? 'Undone.' : 'Done.');
  else if (answer.kind === 'refused') {
    task.effort.effect = 'accepted';
    fail(saga, task, 'refused', answer.error);
    // Past the point of no return a `url` step is asked again, ever more seldom.
    if (task.isUrl) task.effort.dueAt = now + Math.min(HOUR, SECOND * 2 ** (task.effort.tries - 1));
  }
  return true;
}

const mayPoll = ({ effort, poll }: Task): boolean => effort.effect === 'accepted' && !!poll;
const mayCheck = ({ effort, check }: Task): boolean => effort.effect === 'unknown' && !!check;

function whyNoRetry(saga: SagaSteps, task: Task, flag: SagaFlag): string | undefined {
  if (isHeld(saga, task))
    return "Nothing is sent while another step's outcome is unknown. Resolve that one first.";
  if (!flag.cause || mayPoll(task) || mayCheck(task) || isRepeatable(task)) return undefined;
  return `The request of ${quote(flag.step)} may have had its effect, and is not safe to repeat. Look at its service, and resolve it with the outcome "done" or "notDone".`;
}

/** Whether `retry` would be taken, and whether nothing is sent for the flag's step until an operator decides. */
export function prospectsOf(saga: SagaSteps, flag: SagaFlag): { canRetry: boolean; halted: boolean } {
  const task = taskOf(stepNamed(saga, flag.step), flag.undo);
  return { canRetry: !whyNoRetry(saga, task, flag), halted: !!task.effort.halted || isHeld(saga, task) };
}

/** `retry` polls, checks or repeats once more. It never repeats a request that could then have its effect twice. */
function retry(saga: SagaState, task: Task, flag: SagaFlag): void {
  const { effort } = task;
  const objection = whyNoRetry(saga, task, flag);
  if (objection) throw new Refusal('conflict', 'outcome_unknown', objection);
  if (flag.cause && !mayPoll(task)) {
    const repeatIsNoUse = mayCheck(task) && effort.repeatIsNoUse;
    Object.assign(effort, { effect: 'unknown', unanswered: true, repeatIsNoUse });
  } else if (effort.effect === 'accepted' && task.isUrl) know(task, 'none');
  Object.assign(effort, { halted: false, dueAt: undefined });
  flag.retrying = true;
}

/**
 * An operator's decision about a flag. `resolve` says that the step or undo is done, unless its outcome is `notDone`:
 * then the request may be sent again, or in a rollback the step needs no undo.
 */
export function decideDeclared(saga: SagaState, flag: SagaFlag, decision: Decision): void {
  const { action, outcome, result } = decision;
  const task = taskToChange(saga, flag);
  const { effort, step, work } = task;
  const ending = `${decision.by}${decision.note ? `: ${decision.note}` : '.'}`;
  if (action === 'retry') {
    retry(saga, task, flag);
    note(saga, step.name, `Retried by ${ending}`);
  } else if (outcome === 'notDone') {
    know(task, 'none');
    Object.assign(effort, { unanswered: false, overdue: false });
    if (!work.undo) saga.results[step.index] = null;
    dropFlag(saga, work);
    note(saga, step.name, `${work.undo ? 'Not undone' : 'Not done'}, says ${ending}`, true);
    review(saga, task);
  } else {
    ignoreResponse(task);
    const text = `${byHandText(work.undo)}, says ${ending}`;
    succeed(saga, task, result ?? saga.results[step.index] ?? null, text);
  }
  effort.round++;
  effort.beforeLapse = undefined;
}

/** The flag that a decision is about: that of `step`, or else the first. Throws unless the decision fits it. */
export function flagToDecide(
  { progress }: Pick<SagaState, 'progress'>,
  step: string | undefined,
  { action, outcome, result }: Decision,
): SagaFlag {
  const flag = progress.attention.find((each) => each.step === (step ?? each.step));
  if (!flag) throw needsNoAttention(step);
  const subject = `the ${flag.undo ? 'undo of' : 'step'} ${quote(flag.step)}`;
  if (action === 'resolve' && flag.cause && !outcome) {
    const message = `The outcome of ${subject} is unknown. Look at its service, and give the outcome "done" or "notDone".`;
    throw new Refusal('invalid', 'outcome_required', message);
  }
  if (outcome === 'notDone' && !flag.cause) {
    const message = `The outcome of ${subject} is not in doubt. Retry it, or resolve it once you have done it by hand.`;
    throw new Refusal('conflict', 'outcome_known', message);
  }
  if (flag.undo && result !== undefined)
    throw new Refusal(
      'invalid',
      'invalid_request',
      `An undo has no result, and ${subject} is what is stuck.`,
    );
  return flag;
}
