import { z } from 'zod';
import { stringifyExact } from '../../domain/json.js';
import type { StepAnswer } from '../../domain/saga/changes.js';
import { reasonIn } from '../../domain/saga/response.js';
import { SAGA_CHANGED } from '../../domain/saga/saga.js';
import { CALLBACK_PATH, finishStep } from '../../store/saga/callback.js';
import { route, type Route } from '../http/route.js';
import { callbackRequest } from './schemas.js';

export const sagaCallbackRoute: Route = route({
  tag: 'Sagas',
  access: 'open',
  method: 'post',
  path: `${CALLBACK_PATH}/{token}`,
  operationId: 'finishSagaStep',
  summary: 'Report how a step ended that answered 202. This is its `callbackUrl`',
  idempotent: false,
  exactNumbers: true,
  params: z.object({ token: z.string().max(200) }),
  body: callbackRequest,
  statuses: [204],
  refusals: [409],
  async handle({ params: { token }, body: { result, error } }, { db, temporal }) {
    const answer: StepAnswer =
      error == null
        ? { kind: 'done', result: stringifyExact(result) }
        : { kind: 'refused', error: reasonIn(error) || 'It gave no reason.' };
    temporal.trySignal(await finishStep(db, token, answer), SAGA_CHANGED);
    return { body: undefined };
  },
});
