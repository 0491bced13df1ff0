import { createHmac, timingSafeEqual } from 'node:crypto';
import { stepsOf, type SagaRecord, type SagaStep } from '../../domain/saga/saga.js';

export const CALLBACK_PATH = '/api/saga-callbacks';

const tokenOf = ({ id, callbackKey }: SagaRecord, { name }: SagaStep): string =>
  `${id}.${createHmac('sha256', callbackKey).update(name).digest('base64url')}`;

/** The same on every try, and another for each step. */
export const callbackUrl = (saga: SagaRecord, step: SagaStep): string =>
  `${saga.publicUrl}${CALLBACK_PATH}/${tokenOf(saga, step)}`;

export const sagaIdIn = (token: string): string => token.split('.', 1)[0] ?? '';

export function stepOfToken(saga: SagaRecord, token: string): SagaStep | undefined {
  const given = Buffer.from(token);
  return stepsOf(saga).find((step) => {
    const expected = Buffer.from(tokenOf(saga, step));
    return expected.length === given.length && timingSafeEqual(expected, given);
  });
}
