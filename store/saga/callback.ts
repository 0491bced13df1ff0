import { createHmac, timingSafeEqual } from 'node:crypto';
import { Refusal } from '../../domain/errors.js';
import { takeCallback } from '../../domain/saga/callback.js';
import type { StepAnswer } from '../../domain/saga/changes.js';
import { stepsOf, type SagaRecord, type SagaStep } from '../../domain/saga/saga.js';
import { UUID } from '../../domain/uuid.js';
import type { Db } from '../db.js';
import { changeSaga } from './change.js';
import { findSaga } from './read.js';

export const CALLBACK_PATH = '/api/saga-callbacks';

const tokenOf = ({ id, callbackKey }: SagaRecord, { name }: SagaStep): string =>
  `${id}.${createHmac('sha256', callbackKey).update(name).digest('base64url')}`;

/** The same on every try, and another for each step. */
export const callbackUrl = (saga: SagaRecord, step: SagaStep): string =>
  `${saga.publicUrl}${CALLBACK_PATH}/${tokenOf(saga, step)}`;

function stepOfToken(saga: SagaRecord, token: string): SagaStep | undefined {
  const given = Buffer.from(token);
  return stepsOf(saga).find((step) => {
    const expected = Buffer.from(tokenOf(saga, step));
    return expected.length === given.length && timingSafeEqual(expected, given);
  });
}

/** Records the outcome of the step that a callback's token names. Gives the id of the run to signal. */
export async function finishStep(db: Db, token: string, answer: StepAnswer): Promise<string> {
  const [sagaId = ''] = token.split('.', 1);
  const saga = UUID.test(sagaId) ? await findSaga(db, sagaId) : undefined;
  const step = saga && stepOfToken(saga, token);
  if (!saga || !step) throw new Refusal('not_found', 'not_found', 'No step has this callback URL.');
  const ref = { tenant: saga.tenant, sagaId };
  const changed = await changeSaga(db, ref, (current) => takeCallback(current, step.name, answer), saga);
  return changed.saga.workflowId;
}
