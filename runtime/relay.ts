import { messageOf } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import { claimRuns, markRunning, OUTBOX_CHANGED, releaseRuns, type StoredRun } from '../store/outbox.js';
import { Alarm } from './alarm.js';
import type { Runtime } from './runtime.js';
import type { Temporal } from './temporal.js';

/** For what no notification announces: lapsed claims and slots, and a Temporal that is back. */
const TICK_MS = SECOND;

export function startRun(temporal: Temporal, run: StoredRun): Promise<void> {
  return temporal.start(run.kind, {
    workflowId: run.workflowId,
    args: [{ ...run.input, attempt: run.attempt }],
    staticSummary: run.summary,
    priority: { priorityKey: run.priority, fairnessKey: run.tenant },
  });
}

async function relayOnce({ db, temporal }: Runtime): Promise<void> {
  const runs = await claimRuns(db);
  const starts = await Promise.allSettled(runs.map((run) => startRun(temporal, run)));
  const where = (status: string): StoredRun[] => runs.filter((_, index) => starts[index]?.status === status);
  await markRunning(db, where('fulfilled'));
  await releaseRuns(db, where('rejected'));
  const failed = starts.find((start) => start.status === 'rejected');
  if (failed) throw failed.reason;
}

/** Starts the outbox's runs as they are committed and as slots come free. Returns the function that stops it. */
export function startRelay(runtime: Runtime): () => Promise<void> {
  const stopping = new AbortController();
  const alarm = new Alarm();
  const unlisten = runtime.listener.on(OUTBOX_CHANGED, alarm.ring);
  let quietUntil = 0;

  const running = (async () => {
    while (!stopping.signal.aborted) {
      await relayOnce(runtime).catch((error: unknown) => {
        if (Date.now() < quietUntil) return;
        quietUntil = Date.now() + 30 * SECOND;
        runtime.log.warn({ cause: messageOf(error) }, 'runs cannot be started now, and wait in the outbox');
      });
      await alarm.sleep(TICK_MS, stopping.signal);
    }
  })();

  return async () => {
    stopping.abort();
    unlisten();
    await running;
  };
}
