import { createHmac, timingSafeEqual } from 'node:crypto';
import { Refusal } from '../../domain/errors.js';
import { callbackAnswer, takeCallback, type CallbackBody } from '../../domain/saga/callback.js';
import { flagName, stepsOf, type SagaRecord, type Work } from '../../domain/saga/saga.js';
import { redactorFor } from '../../domain/saga/secrets.js';
import { UUID } from '../../domain/uuid.js';
import type { Db } from '../db.js';
import { changeAndSignal } from './change.js';
import { findSaga } from './read.js';
import { readSecretsToMask } from './secrets.js';

export const CALLBACK_PATH = '/api/saga-callbacks';

export const callbackSignature = ({ callbackKey }: SagaRecord, work: Work): string =>
  createHmac('sha256', callbackKey).update(flagName(work)).digest('base64url');

const tokenOf = (saga: SagaRecord, work: Work): string => `${saga.id}.${callbackSignature(saga, work)}`;

/** The same on every try, and another for each step and for each undo. */
export const callbackUrl = (saga: SagaRecord, work: Work): string =>
  `${saga.publicUrl}${CALLBACK_PATH}/${tokenOf(saga, work)}`;

function workOfToken(saga: SagaRecord, token: string): Work | undefined {
  const given = Buffer.from(token);
  return stepsOf(saga)
    .flatMap(({ name }) => [false, true].map((undo) => ({ step: name, undo })))
    .find((work) => {
      const expected = Buffer.from(tokenOf(saga, work));
      return expected.length === given.length && timingSafeEqual(expected, given);
    });
}

/** Records the outcome of the step or undo that a callback's token names. */
export async function finishStep(
  db: Db,
  secretsKey: string | undefined,
  token: string,
  body: CallbackBody,
): Promise<void> {
  const [sagaId = ''] = token.split('.', 1);
  const saga = UUID.test(sagaId) ? await findSaga(db, sagaId) : undefined;
  const work = saga && workOfToken(saga, token);
  if (!saga || !work) throw new Refusal('not_found', 'not_found', 'No step has this callback URL.');
  const redactor = redactorFor(saga.stages, await readSecretsToMask(db, secretsKey, saga));
  const answer = callbackAnswer(body, redactor);
  const ref = { tenant: saga.tenant, sagaId };
  await changeAndSignal(db, ref, (current) => takeCallback(current, work, answer, Date.now()));
}
