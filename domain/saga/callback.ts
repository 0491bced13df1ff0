import { Refusal } from '../errors.js';
import { parseExact, stringifyExact } from '../json.js';
import { recordAnswer, type StepAnswer } from './changes.js';
import { isRollingBack, stepNamed, type SagaRecord } from './saga.js';

/** Takes a callback. One that repeats what stands is no error, and one that comes too late or contradicts it is. */
export function takeCallback(saga: SagaRecord, name: string, answer: StepAnswer): void {
  if (recordAnswer(saga, name, answer, Date.now())) return;
  const rollingBack = isRollingBack(saga.progress.status);
  const { index, progress } = stepNamed(saga, name);
  if (rollingBack && answer.kind !== 'done') return;
  if (rollingBack) {
    const message = 'The saga is rolling back or has done so, and this step is undone with it.';
    throw new Refusal('conflict', 'saga_rolled_back', message);
  }
  const stored = stringifyExact(parseExact(saga.results[index] ?? 'null'));
  if (answer.kind === 'done' && progress.state === 'Done' && answer.result === stored) return;
  throw new Refusal('conflict', 'step_already_done', 'The step is already done, with another outcome.');
}
