import { messageOf } from '../domain/errors.js';
import { MINUTE, SECOND } from '../domain/time.js';
import { openBucket } from '../providers/http/bucket.js';
import { replaceLostRun } from '../runtime/lost-runs.js';
import type { Runtime } from '../runtime/runtime.js';
import { deleteExpiredObjects } from '../store/lookup/raw-objects.js';
import { markRunning, runsToCheck } from '../store/outbox/runs.js';
import { claimSweep, finishSweep, msUntilSweep, SWEEP_CHANGED } from '../store/outbox/sweeps.js';
import { deleteExpired } from '../store/retention.js';
import { reapAll } from '../store/topic/dead-letters.js';
import { Wakeup } from '../store/wakeup.js';
import { observe } from '../telemetry/observe.js';

/** The pause after Postgres has failed, and on another namespace. */
const RETRY_MS = 5 * SECOND;
/** What a part of the sweep has not done by then is left for the next sweep. */
const BUDGET_MS = 20 * SECOND;
/** Bounds a sweep's calls to Temporal. With more runs open, they take turns over several sweeps. */
const RUNS_PER_SWEEP = 500;

export async function replaceLostRuns(runtime: Runtime, signal?: AbortSignal): Promise<number> {
  const { db, namespace } = runtime;
  const deadline = Date.now() + BUDGET_MS;
  const running = [];
  const known = new Map<string, boolean>();
  let replaced = 0;
  for (const run of await runsToCheck(db, RUNS_PER_SWEEP)) {
    if (Date.now() > deadline || signal?.aborted) break;
    if (!known.has(run.workflowId)) known.set(run.workflowId, await namespace.isRunning(run.workflowId));
    if (known.get(run.workflowId)) {
      running.push(run);
    } else if (await replaceLostRun(runtime, run)) {
      observe({ kind: 'runReplaced' });
      replaced++;
    }
  }
  await markRunning(db, running);
  return replaced;
}

/** Repeats `deleteSome` until nothing is left or the time is up, and gives the total. */
async function inRounds(deleteSome: () => Promise<number>, signal?: AbortSignal): Promise<number> {
  const deadline = Date.now() + BUDGET_MS;
  for (let total = 0; ;) {
    const deleted = await deleteSome();
    total += deleted;
    if (deleted === 0 || Date.now() > deadline || signal?.aborted) return total;
  }
}

export async function deleteExpiredRows({ db, settings }: Runtime, signal?: AbortSignal): Promise<number> {
  await reapAll(db);
  return inRounds(() => deleteExpired(db, settings), signal);
}

/** Replaces lost runs and deletes expired rows, once per `SWEEP_SECONDS` over all workers, until `signal` aborts. */
export async function runSweeps(runtime: Runtime, signal: AbortSignal): Promise<void> {
  const { db, settings, listener, namespace, log } = runtime;
  const warn = (message: string) => (error: unknown) => {
    observe({ kind: 'sweepFailed' });
    log.warn({ cause: messageOf(error) }, message);
  };

  const bucket = openBucket(settings);
  const sweepBucket = (): Promise<number> => inRounds(() => deleteExpiredObjects(db, bucket), signal);

  async function sweepIfDue(): Promise<void> {
    if (!(await claimSweep(db, settings.SWEEP_SECONDS))) return;
    // Side by side, so that retention never waits for Temporal or the bucket.
    await Promise.all([
      replaceLostRuns(runtime, signal).catch(warn('the sweep could not look for lost runs')),
      deleteExpiredRows(runtime, signal).catch(warn('the sweep could not delete expired rows')),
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
