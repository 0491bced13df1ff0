import { resultForLaterSteps, stepsOf, type SagaState, type SagaStep } from './saga.js';
import type { Scope } from './template/index.js';

/**
 * What a step's templates see, or with no step the saga's `output`. `results` has the stages before the step's own,
 * with null for a step that was skipped or has failed.
 */
export function scopeOf(saga: SagaState, step?: SagaStep): Scope {
  const results = stepsOf(saga)
    .filter(({ stage }) => !step || stage < step.stage)
    .map((earlier): [string, string | null] => [earlier.name, resultForLaterSteps(saga, earlier)]);
  return {
    input: saga.input,
    results: Object.fromEntries(results),
    ...(step && { result: saga.results[step.index] ?? null }),
    saga: { id: saga.id, reference: saga.reference },
    secrets: {},
  };
}
