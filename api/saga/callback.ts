import { z } from 'zod';
import { Refusal } from '../../domain/errors.js';
import { CALLBACK_PATH, sagaIdIn, stepOfToken } from '../../store/saga/callback.js';
import { recordAnswer, type StepAnswer } from '../../domain/saga/changes.js';
import { reasonIn } from '../../domain/saga/reply.js';
import { isRollingBack, SAGA_CHANGED, stepNamed, type SagaRecord } from '../../domain/saga/saga.js';
import { changeSaga } from '../../store/saga/change.js';
import { findSaga } from '../../store/saga/read.js';
import { route, type Route } from '../http/route.js';
import { uuid } from '../http/schemas.js';
import { callbackRequest } from './schemas.js';

/** Takes a callback. One that repeats what stands is no error, and one that comes too late or contradicts it is. */
function takeCallback(saga: SagaRecord, name: string, answer: StepAnswer): void {
  if (recordAnswer(saga, name, answer, Date.now())) return;
  const rollingBack = isRollingBack(saga.progress.status);
  const { index, progress } = stepNamed(saga, name);
  const stands = answer.kind === 'done' ? progress.state === 'Done' && !rollingBack : rollingBack;
  if (
    stands &&
    (answer.kind !== 'done' || JSON.stringify(JSON.parse(saga.results[index] ?? 'null')) === answer.result)
  )
    return;
  throw rollingBack
    ? new Refusal(
        'conflict',
        'saga_rolled_back',
        'The saga is rolling back or has done so, and this step is undone with it.',
      )
    : new Refusal('conflict', 'step_already_done', 'The step is already done, with another outcome.');
}

export const sagaCallbackRoute: Route = route({
  tag: 'Sagas',
  access: 'open',
  method: 'post',
  path: `${CALLBACK_PATH}/{token}`,
  operationId: 'finishSagaStep',
  summary: 'Report how a step ended that answered 202. This is its `callbackUrl`',
  idempotent: false,
  params: z.object({ token: z.string().max(200) }),
  body: callbackRequest,
  statuses: [204],
  refusals: [409],
  async handle({ params: { token }, body: { result, error } }, { db, temporal }) {
    const sagaId = uuid.safeParse(sagaIdIn(token)).data;
    const saga = sagaId === undefined ? undefined : await findSaga(db, sagaId);
    const step = saga && stepOfToken(saga, token);
    if (!saga || !step) throw new Refusal('not_found', 'not_found', 'No step has this callback URL.');
    const answer: StepAnswer =
      error == null
        ? { kind: 'done', result: JSON.stringify(result) }
        : { kind: 'refused', error: reasonIn(error) || 'It gave no reason.' };
    const changed = await changeSaga(
      db,
      { tenant: saga.tenant, sagaId: saga.id },
      (current) => takeCallback(current, step.name, answer),
      saga,
    );
    temporal.trySignal(changed.saga.workflowId, SAGA_CHANGED);
    return { body: undefined };
  },
});
