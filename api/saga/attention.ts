import type { z } from 'zod';
import { stringifyExact } from '../../domain/json.js';
import { flagToDecide, type Decision } from '../../domain/saga/declared/decisions.js';
import { isDeclared } from '../../domain/saga/declared/job.js';
import { flagName, needsNoAttention } from '../../domain/saga/saga.js';
import { redactorFor } from '../../domain/saga/secrets.js';
import type { SagaRef } from '../../domain/saga/type.js';
import { updateRun } from '../../runtime/run-messages.js';
import { unlessRepeated } from '../../store/idempotency.js';
import { decideSaga, storeResultByHand } from '../../store/saga/decide.js';
import { readSaga } from '../../store/saga/read.js';
import { readSecretsToMask } from '../../store/saga/secrets.js';
import type { Call, Services } from '../http/route.js';
import type { sagaAttentionRequest } from './schemas.js';

type AttentionCall = Pick<Call, 'caller' | 'claim'> & { body: z.output<typeof sagaAttentionRequest> };

/** Takes an operator's decision to where the flag is held: the row for declared steps, and else the run. */
export async function attend(
  services: Services,
  ref: SagaRef,
  { body, caller, claim }: AttentionCall,
): Promise<void> {
  const { db, settings } = services;
  const { step, action, outcome } = body;
  const saga = await readSaga(db, ref);
  const redactor = redactorFor(saga.stages, await readSecretsToMask(db, settings.SECRETS_KEY, saga));
  const note = redactor.text(body.note);
  const result = body.result == null ? undefined : redactor.json(stringifyExact(body.result));
  const decision: Decision = { action, note, outcome, result, by: caller.role };

  if (isDeclared(saga.stages)) {
    await decideSaga(db, claim, ref, step, decision);
    return;
  }
  await unlessRepeated(db, claim, async () => {
    const flag = flagToDecide(saga, step, decision);
    if (result !== undefined) await storeResultByHand(db, ref, flag.step, decision);
    const update = { action, note, step: flagName(flag), by: caller.role, claim };
    if (!(await updateRun(services, ref.sagaId, 'attend', update))) throw needsNoAttention(step);
  });
}
