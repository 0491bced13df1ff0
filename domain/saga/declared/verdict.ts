// What a response says of its step or undo. This looks at one response alone, and tries.ts at those before it.
import { isSuccess } from '../../http-status.js';
import type { Purpose } from '../exchange.js';
import {
  answerOf,
  describeResponse,
  hadNoEffect,
  isUndone,
  refusalIn,
  resultOf,
  type Answered,
  type StepResponse,
} from '../response.js';
import { holds, TemplateError, type Scope } from '../template/index.js';
import type { Condition } from '../type.js';
import { isOwnRequest, isSlow, type Task } from './task.js';

export type Verdict =
  /** `error` says why there is no result. */
  | { kind: 'done'; result: string | null; error?: string }
  | { kind: 'accepted'; result: string | null }
  | {
      /**
       * - `refused`: the service said no.
       * - `notDone`: this try had no effect, or this check or poll told nothing. Another may.
       * - `unknown`: this try may have had its effect.
       * - `unreadable`: it was answered with a 2xx, on which a condition could not be evaluated.
       * - `absent`: a check found no effect, or an undo found nothing to undo.
       * - `invalid`: a template or a condition is at fault, and another try would be too.
       */
      kind: 'refused' | 'notDone' | 'unknown' | 'unreadable' | 'absent' | 'invalid';
      error: string;
    };

/** A condition that cannot be evaluated does not hold, and leaves its error. */
class Conditions {
  error: string | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly response: Answered,
  ) {}

  hold(field: string, condition: Condition | undefined): boolean {
    const { status, text, headers = {} } = this.response;
    try {
      return condition !== undefined && holds(condition, this.scope, { status, headers, text });
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      this.error ??= `The service answered ${status}, on which ${field} cannot be evaluated. ${error.message}.`;
      return false;
    }
  }
}

/** A fault of the service, or of the way to it, says nothing about what was asked. */
const isFault = (response: Answered): boolean => response.status >= 500 || hadNoEffect(response);

const success = (task: Task, response: Answered): Verdict =>
  isSlow(task) ? { kind: 'accepted', result: resultOf(response).result } : resultOf(response);

/**
 * `refusedIf`, `retryIf` and an undo's `doneIf` come first, in that order, and then the status. A condition that
 * cannot be evaluated leaves an error status as it is, but a 2xx is then neither a success nor a refusal.
 */
function judgeRequest(task: Task, response: Answered, conditions: Conditions): Verdict {
  const error = describeResponse(response);
  if (conditions.hold('refusedIf', task.refusedIf)) return { kind: 'refused', error: refusalIn(response) };
  if (conditions.hold('retryIf', task.retryIf)) return { kind: 'notDone', error };
  if (conditions.error && isSuccess(response)) return { kind: 'unreadable', error: conditions.error };
  if (conditions.hold('doneIf', task.doneIf)) return resultOf(response);
  if (isSuccess(response)) return success(task, response);
  if (isFault(response)) return { kind: hadNoEffect(response) ? 'notDone' : 'unknown', error };
  if (task.work.undo && [404, 410].includes(response.status)) return { kind: 'absent', error };
  return { kind: 'refused', error: refusalIn(response) };
}

/**
 * A 2xx has found the effect, and a 404 has not. With `doneIf`, the effect is found only if that holds. What a check
 * finds stands in for the lost response, so a slow step then waits for its end.
 */
function judgeCheck(task: Task, response: Answered, conditions: Conditions): Verdict {
  const error = describeResponse(response);
  const doneIf = task.check?.doneIf;
  if (isFault(response)) return { kind: 'notDone', error };
  if (doneIf === undefined ? isSuccess(response) : conditions.hold('check.doneIf', doneIf))
    return success(task, response);
  if (conditions.error && isSuccess(response)) return { kind: 'invalid', error: conditions.error };
  return { kind: isSuccess(response) || response.status === 404 ? 'absent' : 'notDone', error };
}

/** Only its conditions end a poll, and the response that does is the step's result. */
function judgePoll({ poll }: Task, response: Answered, conditions: Conditions): Verdict {
  if (conditions.hold('poll.refusedIf', poll?.refusedIf))
    return { kind: 'refused', error: refusalIn(response) };
  if (!isFault(response) && conditions.hold('poll.doneIf', poll?.doneIf))
    return conditions.error ? { kind: 'invalid', error: conditions.error } : resultOf(response);
  return {
    kind: 'notDone',
    error: isSuccess(response) ? (conditions.error ?? '') : describeResponse(response),
  };
}

function judgeUrlStep({ work }: Task, response: StepResponse): Verdict {
  const error = describeResponse(response);
  if (work.undo && isUndone(response))
    return isSuccess(response) ? { kind: 'done', result: null } : { kind: 'absent', error };
  const answer = work.undo ? undefined : answerOf(response);
  if (answer?.kind === 'done') return answer;
  if (answer?.kind === 'accepted') return { kind: 'accepted', result: null };
  if (answer?.kind === 'refused') return { kind: 'refused', error: answer.error };
  const mayHaveActed = (response.status ?? 500) >= 500 && !hadNoEffect(response);
  return { kind: mayHaveActed ? 'unknown' : 'notDone', error };
}

export function judge(task: Task, purpose: Purpose, response: StepResponse, scope: Scope): Verdict {
  if (task.isUrl) return judgeUrlStep(task, response);
  if (response.status === null)
    return { kind: hadNoEffect(response) ? 'notDone' : 'unknown', error: describeResponse(response) };
  const conditions = new Conditions(scope, response);
  if (isOwnRequest(purpose)) return judgeRequest(task, response, conditions);
  return (purpose === 'poll' ? judgePoll : judgeCheck)(task, response, conditions);
}
