import { createUpkeepActivities, type UpkeepActivities } from '../activities/upkeep.js';
import { messageOf } from '../domain/errors.js';
import { MINUTE, SECOND } from '../domain/time.js';
import { openBucket } from '../providers/http/bucket.js';
import type { Runtime } from '../runtime/runtime.js';
import { deleteExpiredObjects } from '../store/lookup/raw-objects.js';
import { claimSweep, finishSweep, msUntilSweep, SWEEP_CHANGED } from '../store/outbox/sweeps.js';
import { Wakeup } from '../store/wakeup.js';
import { observe } from '../telemetry/observe.js';

/** The pause after Postgres has failed, and on another namespace. */
const RETRY_MS = 5 * SECOND;
/** Objects that are not deleted by then are left for the next sweep. */
const BUCKET_BUDGET_MS = 20 * SECOND;

export function upkeepOf({ db, settings, namespace, log }: Runtime, signal?: AbortSignal): UpkeepActivities {
  return createUpkeepActivities({
    db,
    retention: settings,
    isRunning: (workflowId) => namespace.isRunning(workflowId),
    onReplaced: (lostWorkflowId) => {
      observe({ kind: 'runReplaced' });
      log.warn({ lostWorkflowId }, 'a run is gone with its work unfinished; starting another');
    },
    signal,
  });
}

/** Replaces lost runs and deletes expired rows, once per `SWEEP_SECONDS` over all workers, until `signal` aborts. */
export async function runSweeps(runtime: Runtime, signal: AbortSignal): Promise<void> {
  const { db, settings, listener, namespace, log } = runtime;
  const { replaceLostRuns, deleteExpiredRows } = upkeepOf(runtime, signal);
  const warn = (message: string) => (error: unknown) => {
    observe({ kind: 'sweepFailed' });
    log.warn({ cause: messageOf(error) }, message);
  };

  const bucket = openBucket(settings);
  async function sweepBucket(): Promise<void> {
    const deadline = Date.now() + BUCKET_BUDGET_MS;
    while (Date.now() < deadline && !signal.aborted)
      if ((await deleteExpiredObjects(db, bucket)) === 0) return;
  }

  async function sweepIfDue(): Promise<void> {
    if (!(await claimSweep(db, settings.SWEEP_SECONDS))) return;
    // Side by side, so that retention never waits for Temporal or the bucket.
    await Promise.all([
      replaceLostRuns().catch(warn('the sweep could not look for lost runs')),
      deleteExpiredRows().catch(warn('the sweep could not delete expired rows')),
      sweepBucket().catch(warn('the sweep could not delete expired raw answers')),
    ]);
    await finishSweep(db);
  }

  const wakeup = new Wakeup();
  const unlisten = listener.on(SWEEP_CHANGED, wakeup.wake);
  while (!signal.aborted) {
    let pauseMs = RETRY_MS;
    try {
      // Before the claim, so that the turn goes to a worker on the right namespace.
      if (!(await namespace.mismatch())) {
        await sweepIfDue();
        pauseMs = await msUntilSweep(db, settings.SWEEP_SECONDS);
      }
    } catch (error) {
      warn('the sweep is waiting for Postgres')(error);
    }
    await wakeup.sleep(Math.min(pauseMs, MINUTE), signal);
  }
  unlisten();
}
