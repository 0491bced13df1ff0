import { Context } from '@temporalio/activity';
import { LRUCache } from 'lru-cache';
import { isSuccess } from '../../domain/http-status.js';
import { beginStep, beginUndo, recordAnswer, recordUndo } from '../../domain/saga/changes.js';
import {
  answerOf,
  isRefusal,
  isUndone,
  outline,
  redacted,
  type StepResponse,
} from '../../domain/saga/response.js';
import {
  stepStatus,
  stepNamed,
  stepRequestBody,
  type SagaRecord,
  type SagaStep,
  type StepStatus,
} from '../../domain/saga/saga.js';
import { redactorFor } from '../../domain/saga/secrets.js';
import type { SagaRef } from '../../domain/saga/type.js';
import type { StepCall } from '../../providers/saga.js';
import type { Db } from '../../store/db.js';
import { releaseSlot } from '../../store/outbox/runs.js';
import { servicesOfType } from '../../store/saga/accept.js';
import { callbackUrl } from '../../store/saga/callback.js';
import { changeSaga } from '../../store/saga/change.js';
import { withHeartbeat } from '../heartbeat.js';
import { outsideCall } from '../outside-call.js';
import { createSigningSecrets } from './requests.js';
import { tryAgain } from './retry.js';

const REMEMBERED_CHARACTERS = 16 * 1024 * 1024;
const LEAST_CHARACTERS = 16 * 1024;

export interface StepRequest extends SagaRef {
  step: string;
}

/** For sagas of plain `url` steps. Each is one try, and may be repeated: the saga's row decides whether a request is sent. */
export interface SagaStepActivities {
  runStep: (request: StepRequest) => Promise<StepStatus>;
  undoStep: (request: StepRequest) => Promise<void>;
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
  const secretsOf = createSigningSecrets(db);

  async function send(saga: SagaRecord, step: SagaStep, body?: string): Promise<StepResponse> {
    if (!('url' in step)) throw new Error(`The step ${step.name} has no url`);
    const { log, cancellationSignal: signal } = Context.current();
    const secrets = await secretsOf(saga.tenant);
    const response = await outsideCall(
      db,
      saga.id,
      servicesOfType(saga),
      call({ step, body, sagaId: saga.id, secrets, signal }),
      (answer) => (body ? !isSuccess(answer) && !isRefusal(answer) : !isUndone(answer)),
    );
    log.info(body ? 'runStep' : 'undoStep', {
      sagaId: saga.id,
      step: step.name,
      status: response.status,
      requestId: saga.requestId,
    });
    return redacted(response, redactorFor(saga.stages));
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
          const response = await send(
            saga,
            step,
            stepRequestBody(saga, step, callbackUrl(saga, { step: name, undo: false })),
          );
          ({ saga } = await changeSaga(
            db,
            ref,
            (current) => recordAnswer(current, name, answerOf(response), Date.now()),
            saga,
          ));
          if (stepStatus(saga, name, Date.now()).state === 'failed')
            throw tryAgain(outline(response), response);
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
        const response = await send(saga, stepNamed(saga, name));
        await changeSaga(db, ref, (current) => recordUndo(current, name, response), saga);
        if (!isUndone(response)) throw tryAgain(outline(response), response);
      }),
  };
}
