import { ApplicationFailure, WorkflowNotFoundError, WorkflowUpdateFailedError } from '@temporalio/client';
import { Refusal, type RefusalKind } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import { markRunning, readRun, replacementPauseMs } from '../store/outbox/runs.js';
import { replaceLostRun } from './lost-runs.js';
import { startRun } from './relay.js';
import type { Runtime } from './runtime.js';

const UPDATE_TIMEOUT_MS = 8 * SECOND;

function refusalIn(error: unknown): Refusal | undefined {
  if (error instanceof ApplicationFailure && error.type === 'Refusal') {
    const [{ kind, code }] = error.details as [{ kind: RefusalKind; code: string }];
    return new Refusal(kind, code, error.message);
  }
  return error instanceof Error ? refusalIn(error.cause) : undefined;
}

function notAnswering(cause: unknown): Refusal {
  const message =
    'Temporal or its workflow worker is not answering. The request may have taken effect: read the state, or repeat it under the same Idempotency-Key.';
  return Object.assign(new Refusal('unavailable', 'temporal_unavailable', message), { cause });
}

/**
 * Sends an Update to the run that carries `subject`, which is started first, slot or no slot, if it is in the
 * outbox, and replaced if it is gone. Resolves with false if the subject has ended, and so has no run.
 */
export async function updateRun(
  runtime: Runtime,
  subject: string,
  name: string,
  update: object,
): Promise<boolean> {
  const { db, temporal, namespace } = runtime;
  const deadline = Date.now() + UPDATE_TIMEOUT_MS;
  for (;;) {
    const run = await readRun(db, subject);
    if (!run) return false;
    try {
      await namespace.confirm();
      if (!run.started) await startRun(runtime, run).then(() => markRunning(db, [run]));
      const send = (): Promise<unknown> =>
        temporal.client.workflow.getHandle(run.workflowId).executeUpdate(name, { args: [update] });
      await temporal.call(send, deadline - Date.now());
      return true;
    } catch (error) {
      const refusal = error instanceof Refusal ? error : refusalIn(error);
      if (refusal) throw refusal;
      // An Update also fails when its run closes under it.
      const closed = error instanceof WorkflowNotFoundError || error instanceof WorkflowUpdateFailedError;
      if (!closed || Date.now() > deadline) throw notAnswering(error);
      const running = await namespace.isRunning(run.workflowId).catch(() => true);
      if (running) throw notAnswering(error);
      // A run that keeps closing must not be replaced over and over within one request.
      if ((await replaceLostRun(runtime, run)) && replacementPauseMs(run) > 0) throw notAnswering(error);
    }
  }
}
