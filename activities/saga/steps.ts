import { ApplicationFailure, Context } from '@temporalio/activity';
import { LRUCache } from 'lru-cache';
import { isSuccess } from '../../domain/http-status.js';
import { beginStep, beginUndo, recordAnswer, recordUndo } from '../../domain/saga/changes.js';
import {
  answerOf,
  describeResponse,
  isRefusal,
  isUndone,
  outline,
  type StepResponse,
} from '../../domain/saga/response.js';
import {
  stepStatus,
  stepNamed,
  stepRequestBody,
  type SagaRecord,
  type StepStatus,
} from '../../domain/saga/saga.js';
import type { SagaRef, UrlStep } from '../../domain/saga/type.js';
import { HOUR, SECOND } from '../../domain/time.js';
import type { StepCall } from '../../providers/saga.js';
import type { Db } from '../../store/db.js';
import { releaseSlot } from '../../store/outbox/runs.js';
import { servicesOfType } from '../../store/saga/accept.js';
import { callbackUrl } from '../../store/saga/callback.js';
import { changeSaga } from '../../store/saga/change.js';
import { signingSecrets } from '../../store/signing-secrets.js';
import { withHeartbeat } from '../heartbeat.js';
import { outsideCall } from '../outside-call.js';

const REMEMBERED_CHARACTERS = 16 * 1024 * 1024;
const LEAST_CHARACTERS = 16 * 1024;
const MAX_RETRY_AFTER_MS = HOUR;

export interface StepRequest extends SagaRef {
  step: string;
}

/** Each is one try, and may be repeated: the saga's row decides whether a request is sent. */
export interface SagaStepActivities {
  runStep: (request: StepRequest) => Promise<StepStatus>;
  undoStep: (request: StepRequest) => Promise<void>;
}

/** A `Retry-After` replaces the back-off, unless it is so short that the retries would not pause. */
function tryAgain(response: StepResponse): Error {
  const askedMs = Math.min((response.status !== null && response.retryAfterMs) || 0, MAX_RETRY_AFTER_MS);
  const nextRetryDelay = askedMs >= SECOND ? askedMs : undefined;
  return ApplicationFailure.create({ message: outline(response), type: 'Fault', nextRetryDelay });
}

export function createSagaSteps(
  db: Db,
  call: (request: StepCall) => Promise<StepResponse>,
): SagaStepActivities {
  /** Each saga as its last step left it, which spares the next one a read. A write notices if it is out of date. */
  const recent = new LRUCache<string, SagaRecord>({
    maxSize: REMEMBERED_CHARACTERS,
    sizeCalculation: ({ input, results }) =>
      results.reduce((sum, text) => sum + (text?.length ?? 0), input.length + LEAST_CHARACTERS),
  });
  const secretsOf = new LRUCache<string, string[]>({
    max: 1000,
    ttl: SECOND,
    ignoreFetchAbort: true,
    fetchMethod: (tenant) => signingSecrets(db, tenant),
  });

  async function send(saga: SagaRecord, request: Pick<StepCall, 'step' | 'body'>): Promise<StepResponse> {
    const { log, cancellationSignal: signal } = Context.current();
    const secrets = await secretsOf.forceFetch(saga.tenant);
    const response = await outsideCall(
      db,
      saga.id,
      servicesOfType(saga),
      call({ ...request, sagaId: saga.id, secrets, signal }),
      (answer) => (request.body ? !isSuccess(answer) && !isRefusal(answer) : !isUndone(answer)),
    );
    log.info(request.body ? 'runStep' : 'undoStep', {
      sagaId: saga.id,
      step: request.step.name,
      status: response.status,
      requestId: saga.requestId,
    });
    return response;
  }

  return {
    runStep: ({ step: name, ...ref }) =>
      withHeartbeat(async () => {
        const known = recent.get(ref.sagaId);
        // Steps that run side by side must not share it.
        recent.delete(ref.sagaId);
        const begun = await changeSaga(db, ref, (saga) => beginStep(saga, name, Date.now()), known);
        let { saga } = begun;
        if (begun.value) {
          const step = stepNamed(saga, name);
          const response = await send(saga, {
            step: step as UrlStep,
            body: stepRequestBody(saga, step, callbackUrl(saga, step)),
          });
          ({ saga } = await changeSaga(
            db,
            ref,
            (current) => recordAnswer(current, name, answerOf(response), Date.now()),
            saga,
          ));
          if (stepStatus(saga, name, Date.now()).state === 'failed') throw tryAgain(response);
        }
        const standing = stepStatus(saga, name, Date.now());
        if (standing.state === 'waiting') await releaseSlot(db, saga.id);
        else if (saga.progress.status === 'Running') recent.set(saga.id, saga);
        return standing;
      }),

    undoStep: ({ step: name, ...ref }) =>
      withHeartbeat(async () => {
        const { saga, value: needsUndo } = await changeSaga(db, ref, (current) => beginUndo(current, name));
        if (!needsUndo) return;
        const response = await send(saga, { step: stepNamed(saga, name) as UrlStep });
        const error = isUndone(response) ? undefined : describeResponse(response);
        await changeSaga(db, ref, (current) => recordUndo(current, name, error), saga);
        if (error !== undefined) throw tryAgain(response);
      }),
  };
}
