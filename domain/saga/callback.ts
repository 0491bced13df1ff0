import { Refusal } from '../errors.js';
import { canonicalJson, isTooDeep, parseExact, stringifyExact } from '../json.js';
import type { Redactor } from '../secret/redact.js';
import { recordAnswer } from './changes.js';
import { recordCallback } from './declared/decisions.js';
import { isDeclared } from './declared/job.js';
import { reasonIn, type StepAnswer } from './response.js';
import { isRollingBack, stepNamed, type SagaState, type Work } from './saga.js';

export interface CallbackBody {
  result?: unknown;
  error?: unknown;
}

export function callbackAnswer({ result, error }: CallbackBody, redactor: Redactor): StepAnswer {
  const said = redactor.json(stringifyExact(error ?? result));
  return error == null
    ? { kind: 'done', result: said }
    : { kind: 'refused', error: reasonIn(parseExact(said)) || 'It gave no reason.' };
}

function isRepeat(saga: SagaState, work: Work, answer: StepAnswer): boolean {
  const step = stepNamed(saga, work.step);
  const { state, outcome } = step.progress;
  if (work.undo) return state === 'Undone' && answer.kind === 'done';
  if (answer.kind !== 'done') return outcome === 'Refused';
  // A `url` step's service must learn that its work is undone, however often it asks.
  if ('url' in step && isRollingBack(saga.progress.status)) return false;
  const [stored, given] = [saga.results[step.index], answer.result].map((text) =>
    text && isTooDeep(text) ? text : canonicalJson(parseExact(text ?? 'null')),
  );
  return outcome === 'Done' && given === stored;
}

/** Takes a callback. One that repeats what stands is no error, and one that comes too late or contradicts it is. */
export function takeCallback(saga: SagaState, work: Work, answer: StepAnswer, now: number): void {
  const isTaken = isDeclared(saga.stages)
    ? recordCallback(saga, work, answer, now)
    : recordAnswer(saga, work.step, answer, now);
  if (isTaken || isRepeat(saga, work, answer)) return;
  if (!work.undo && isRollingBack(saga.progress.status)) {
    const message = 'The saga is rolling back or has done so, and this step is undone with it.';
    throw new Refusal('conflict', 'saga_rolled_back', message);
  }
  const message = `The ${work.undo ? 'undo' : 'step'} is already done, with another outcome.`;
  throw new Refusal('conflict', 'step_already_done', message);
}
