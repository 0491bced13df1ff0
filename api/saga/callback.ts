import { z } from 'zod';
import { CALLBACK_PATH, finishStep } from '../../store/saga/callback.js';
import { route, type Route } from '../http/route.js';
import { callbackRequest } from './schemas.js';

export const sagaCallbackRoute: Route = route({
  tag: 'Sagas',
  access: 'open',
  method: 'post',
  path: `${CALLBACK_PATH}/{token}`,
  operationId: 'finishSagaStep',
  summary: 'Report how a slow step or undo ended. This is its `callbackUrl`',
  idempotent: false,
  exactNumbers: true,
  params: z.object({ token: z.string().max(200) }),
  body: callbackRequest,
  statuses: [204],
  refusals: [409],
  async handle({ params: { token }, body }, { db, settings }) {
    await finishStep(db, settings.SECRETS_KEY, token, body);
    return { body: undefined };
  },
});
