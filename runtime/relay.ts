import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../domain/errors.js';
import { SEARCH_ATTRIBUTES } from '../domain/runs.js';
import { SECOND } from '../domain/time.js';
import { claimRuns, planStarts } from '../store/outbox/claim.js';
import { markRunning, OUTBOX_CHANGED, releaseClaims, type StoredRun } from '../store/outbox/runs.js';
import { RUN_KINDS } from '../store/outbox/kinds.js';
import { claimSignals, finishSignal, SIGNAL_ENQUEUED } from '../store/outbox/signals.js';
import { Wakeup } from '../store/wakeup.js';
import type { Runtime } from './runtime.js';

/** For what no notification announces: lapsed claims and slots, and a Temporal that is back. */
const TICK_MS = SECOND / 2;
/** While all slots are taken, each request of a burst would wake the relay for nothing. */
const BURST_PAUSE_MS = 40;
const SIGNALS_AT_ONCE = 100;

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

/** Gives how many signals it sent. */
async function signalOnce({ db, temporal, namespace }: Runtime): Promise<number> {
  const signals = await claimSignals(db, SIGNALS_AT_ONCE);
  const sent = await Promise.allSettled(
    signals.map(async (claimed) => {
      await namespace.confirm();
      await temporal.signal(claimed.workflowId, claimed.signal);
      await finishSignal(db, claimed);
    }),
  );
  const failed = sent.find((each) => each.status === 'rejected');
  if (failed) throw failed.reason;
  return signals.length;
}

interface Loop {
  /** The listener key that wakes it. */
  key: string;
  round: (runtime: Runtime) => Promise<number>;
  /** A round that does this much may have left more, and the next follows at once. */
  full?: number;
  warning: string;
}

const LOOPS: Loop[] = [
  { key: OUTBOX_CHANGED, round: relayOnce, warning: 'runs cannot be started now, and wait in the outbox' },
  {
    key: SIGNAL_ENQUEUED,
    round: signalOnce,
    full: SIGNALS_AT_ONCE,
    warning: 'signals cannot be sent now, and wait in the outbox',
  },
];

async function runLoop(
  runtime: Runtime,
  { key, round, full, warning }: Loop,
  stop: AbortSignal,
): Promise<void> {
  const wakeup = new Wakeup();
  const unlisten = runtime.listener.on(key, wakeup.wake);
  let quietUntil = 0;
  for (let emptyRounds = 0; !stop.aborted;) {
    const done = await round(runtime).catch((error: unknown) => {
      if (Date.now() >= quietUntil) {
        quietUntil = Date.now() + 30 * SECOND;
        runtime.log.warn({ cause: messageOf(error) }, warning);
      }
      return 0;
    });
    emptyRounds = done > 0 ? 0 : emptyRounds + 1;
    if (emptyRounds > 2) await sleep(BURST_PAUSE_MS);
    if (done !== full && !(await wakeup.sleep(TICK_MS, stop))) emptyRounds = 0;
  }
  unlisten();
}

/**
 * Starts the outbox's runs as they are committed and as slots come free, and sends its signals. Returns the function
 * that stops it.
 */
export function startRelay(runtime: Runtime): () => Promise<void> {
  const stopping = new AbortController();
  // The first start would register them too, but then it would have to wait for that.
  runtime.namespace
    .confirm()
    .then(() => runtime.temporal.searchAttributes.usable())
    .catch(() => null);
  const running = Promise.all(LOOPS.map((loop) => runLoop(runtime, loop, stopping.signal)));

  return async () => {
    stopping.abort();
    await running;
  };
}
