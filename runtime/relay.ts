import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../domain/errors.js';
import { SEARCH_ATTRIBUTES } from '../domain/runs.js';
import { SECOND } from '../domain/time.js';
import { claimRuns, planStarts } from '../store/outbox/claim.js';
import { markRunning, OUTBOX_CHANGED, releaseClaims, type StoredRun } from '../store/outbox/runs.js';
import { RUN_KINDS } from '../store/outbox/kinds.js';
import { Wakeup } from '../store/wakeup.js';
import type { Runtime } from './runtime.js';

/** For what no notification announces: lapsed claims and slots, and a Temporal that is back. */
const TICK_MS = SECOND / 2;
/** While all slots are taken, each request of a burst would wake the relay for nothing. */
const BURST_PAUSE_MS = 40;

export async function startRun({ temporal, namespace }: Runtime, run: StoredRun): Promise<void> {
  await namespace.confirm();
  return temporal.start(run.kind, {
    workflowId: run.workflowId,
    args: [{ ...run.input, attempt: run.attempt, trace: run.trace ?? undefined }],
    staticSummary: run.summary,
    typedSearchAttributes: [
      { key: SEARCH_ATTRIBUTES.tenant, value: run.tenant },
      { key: SEARCH_ATTRIBUTES.keys, value: run.input.keys ?? [run.subject] },
    ],
    priority: { priorityKey: run.priority, fairnessKey: run.tenant },
  });
}

/** Gives how many runs it started. */
async function relayOnce(runtime: Runtime): Promise<number> {
  const { db, settings } = runtime;
  const runs = await planStarts(db, RUN_KINDS, await claimRuns(db, RUN_KINDS, settings.RUNS_IN_FLIGHT));
  const starts = await Promise.allSettled(runs.map(({ run }) => startRun(runtime, run)));
  const where = (status: string): StoredRun[] =>
    runs.flatMap(({ rows }, index) => (starts[index]?.status === status ? rows : []));
  await markRunning(db, where('fulfilled'));
  await releaseClaims(db, where('rejected'));
  const failed = starts.find((start) => start.status === 'rejected');
  if (failed) throw failed.reason;
  return runs.length;
}

/** Starts the outbox's runs as they are committed and as slots come free. Returns the function that stops it. */
export function startRelay(runtime: Runtime): () => Promise<void> {
  const stopping = new AbortController();
  const wakeup = new Wakeup();
  const unlisten = runtime.listener.on(OUTBOX_CHANGED, wakeup.wake);
  let quietUntil = 0;
  // The first start would register them too, but then it would have to wait for that.
  runtime.namespace
    .confirm()
    .then(() => runtime.temporal.searchAttributes.usable())
    .catch(() => null);

  const running = (async () => {
    for (let emptyRounds = 0; !stopping.signal.aborted;) {
      const started = await relayOnce(runtime).catch((error: unknown) => {
        if (Date.now() >= quietUntil) {
          quietUntil = Date.now() + 30 * SECOND;
          runtime.log.warn({ cause: messageOf(error) }, 'runs cannot be started now, and wait in the outbox');
        }
        return 0;
      });
      emptyRounds = started > 0 ? 0 : emptyRounds + 1;
      if (emptyRounds > 2) await sleep(BURST_PAUSE_MS);
      if (!(await wakeup.sleep(TICK_MS, stopping.signal))) emptyRounds = 0;
    }
  })();

  return async () => {
    stopping.abort();
    unlisten();
    await running;
  };
}
