import { ApplicationFailure, Context } from '@temporalio/activity';
import { callbackUrl } from '../../store/saga/callback.js';
import { beginStep, beginUndo, recordAnswer, recordUndo } from '../../domain/saga/changes.js';
import { answerOf, describeReply, isUndone, outline, type Reply } from '../../domain/saga/reply.js';
import {
  standingOf,
  stepNamed,
  stepRequestBody,
  type SagaRecord,
  type StepStanding,
} from '../../domain/saga/saga.js';
import type { SagaRef } from '../../domain/saga/type.js';
import type { StepCall } from '../../providers/saga.js';
import type { Db } from '../../store/db.js';
import { markWaiting, releaseSlot } from '../../store/outbox.js';
import { servicesOfType } from '../../store/saga/accept.js';
import { changeSaga } from '../../store/saga/change.js';
import { signingSecrets } from '../../store/topic/webhooks.js';
import { withHeartbeat } from '../heartbeat.js';
import { outsideCall } from '../outside-call.js';

export interface StepRequest extends SagaRef {
  step: string;
}

/** Each is one try, and may be repeated: the saga's row decides whether a request is sent. */
export interface SagaStepActivities {
  runStep: (request: StepRequest) => Promise<StepStanding>;
  undoStep: (request: StepRequest) => Promise<void>;
}

export function createSagaSteps(db: Db, call: (request: StepCall) => Promise<Reply>): SagaStepActivities {
  async function send(saga: SagaRecord, request: Pick<StepCall, 'step' | 'body'>): Promise<Reply> {
    const { log, cancellationSignal: signal } = Context.current();
    const secrets = await signingSecrets(db, saga.tenant);
    const reply = await outsideCall(
      db,
      saga.id,
      servicesOfType(saga),
      call({ ...request, sagaId: saga.id, secrets, signal }),
    );
    log.info(request.body ? 'runStep' : 'undoStep', {
      sagaId: saga.id,
      step: request.step.name,
      status: reply.status,
      requestId: saga.requestId,
    });
    return reply;
  }

  async function tryAgain(saga: SagaRecord, reply: Reply): Promise<never> {
    await markWaiting(db, saga.id, servicesOfType(saga));
    throw ApplicationFailure.retryable(outline(reply), 'Fault');
  }

  return {
    runStep: ({ step: name, ...ref }) =>
      withHeartbeat(async () => {
        const begun = await changeSaga(db, ref, (saga) => beginStep(saga, name, Date.now()));
        let { saga } = begun;
        if (begun.value) {
          const step = stepNamed(saga, name);
          const reply = await send(saga, {
            step,
            body: stepRequestBody(saga, step, callbackUrl(saga, step)),
          });
          ({ saga } = await changeSaga(
            db,
            ref,
            (current) => recordAnswer(current, name, answerOf(reply), Date.now()),
            saga,
          ));
          if (standingOf(saga, name, Date.now()).state === 'failed') return tryAgain(saga, reply);
        }
        const standing = standingOf(saga, name, Date.now());
        if (standing.state === 'waiting') await releaseSlot(db, saga.id);
        return standing;
      }),

    undoStep: ({ step: name, ...ref }) =>
      withHeartbeat(async () => {
        const { saga, value: isOwed } = await changeSaga(db, ref, (current) => beginUndo(current, name));
        if (!isOwed) return;
        const reply = await send(saga, { step: stepNamed(saga, name) });
        const error = isUndone(reply) ? undefined : describeReply(reply);
        await changeSaga(db, ref, (current) => recordUndo(current, name, error), saga);
        if (error !== undefined) await tryAgain(saga, reply);
      }),
  };
}
