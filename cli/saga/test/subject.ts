import { plainNumbersIn } from '../../../api/http/exact-numbers.js';
import { validate } from '../../../api/http/validate.js';
import { requireUsableSchema } from '../../../api/saga/type/input-schema.js';
import { sagaTypeRequest } from '../../../api/saga/type/schemas.js';
import type { Subject } from '../../../domain/saga/simulation/world.js';
import { urlStepRequest } from '../../../providers/saga.js';
import { stepOptions } from '../../../workflows/compensation/retries.js';

/** Temporal's default, which the steps' retry policy keeps. */
const BACK_OFF_COEFFICIENT = 2;

function backOffMs(retrySeconds: number, patient: boolean, attempt: number): number {
  const { initialInterval, maximumInterval } =
    stepOptions('', retrySeconds, { forEver: patient }).retry ?? {};
  return Math.min(Number(maximumInterval), Number(initialInterval) * BACK_OFF_COEFFICIENT ** (attempt - 1));
}

/** Reads a type as the API does, and throws the same `Refusal`. */
export function subjectOf(name: string, given: unknown): Subject {
  const definition = validate(sagaTypeRequest, plainNumbersIn(sagaTypeRequest, given), 'body', true);
  requireUsableSchema(definition.inputSchema);
  return {
    name,
    definition,
    urlStepRequest: (sagaId, step, body) => urlStepRequest({ sagaId, step, body, secrets: [] }),
    backOffMs,
  };
}
