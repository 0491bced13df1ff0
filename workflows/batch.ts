import {
  ActivityFailure,
  CancellationScope,
  condition,
  continueAsNew,
  executeChild,
  isCancellation,
  patched,
  scheduleActivity,
  setHandler,
  TimeoutFailure,
  workflowInfo,
} from '@temporalio/workflow';
import type { BatchServiceState } from '../activities/batch/chunks.js';
import type { BatchEndings } from '../activities/batch/endings.js';
import {
  chunkActivityName,
  revisitActivityName,
  type BatchCounts,
  type BatchOutcome,
  type BatchRef,
  type BatchRun,
  type BatchServiceRun,
} from '../domain/batch/batch.js';
import { PERSISTENT, localActivities, statusQuery } from './presets.js';
import { Recorder } from './recorder.js';
import { ownAttributes, reportsOutcome, RunReport } from './report.js';

const { recordChunkTimeout, recordBatchCancelled, readBatchOutcome } = localActivities<BatchEndings>({
  recordChunkTimeout: 'Record that no worker took these rows in time',
  recordBatchCancelled: 'Record that the batch is cancelled',
  readBatchOutcome: 'Count the results',
});

/** Chunks in flight for one service of one batch. Enough that the source stays busy while some wait for a slow row. */
const WINDOW = 8;
const NARROW_WINDOW = 2;
const EVENTS_PER_RUN = 2000;

/** Each service goes through the batch in a run of its own, so that none waits for another. */
export async function batch({ tenant, batchId, lanes: serviceRuns }: BatchRun): Promise<BatchOutcome | null> {
  const report = new RunReport();
  const running = new Set(serviceRuns.map(({ service }) => service));
  setHandler(statusQuery, () => ({ running: [...running] }));
  const sayRunning = (): void => report.say(`Waiting for the child runs of ${[...running].join(', ')}.`);
  sayRunning();
  try {
    await Promise.all(
      serviceRuns.map(async (run) => {
        const workflowId = `${workflowInfo().workflowId}/${run.service}`;
        await executeChild(batchService, {
          workflowId,
          args: [run],
          staticSummary: `${run.service} for ${run.total} targets`,
          typedSearchAttributes: ownAttributes(),
        });
        running.delete(run.service);
        sayRunning();
      }),
    );
  } catch (error) {
    // After any other failure, the sweep finds the batch unfinished and starts it again.
    if (isCancellation(error)) {
      await CancellationScope.nonCancellable(() => recordBatchCancelled({ tenant, batchId }));
      report.outcome('Cancelled', 'Cancelled.');
    }
    throw error;
  }
  const outcome = await readOutcome({ tenant, batchId });
  if (outcome) report.outcome(outcome.status, describeCounts(outcome, outcome.total));
  return outcome;
}

async function readOutcome(ref: BatchRef): Promise<BatchOutcome | null> {
  return reportsOutcome() ? CancellationScope.nonCancellable(() => readBatchOutcome(ref)) : null;
}

const describeCounts = ({ done, failed }: BatchCounts, total: number): string =>
  `${done} of ${total} targets are done, and ${failed} of them failed.`;

/** Moves through the chunks, and beside that returns to the rows that they have parked. */
export async function batchService(run: BatchServiceRun): Promise<(BatchCounts & { total: number }) | null> {
  const report = new RunReport();
  const { tenant, batchId, service, total } = run;
  const options = {
    taskQueue: run.queue,
    startToCloseTimeout: '30m',
    heartbeatTimeout: '8s',
    cancellationType: 'TRY_CANCEL',
    retry: PERSISTENT,
  } as const;
  const recorder = new Recorder();
  const hasManyChunks = total - run.from > NARROW_WINDOW * run.chunkSize;
  const window = hasManyChunks && patched('wide-window') ? WINDOW : NARROW_WINDOW;
  // Each chunk tells whether any rows are parked. A run that continues another may have no chunk left to ask.
  const progress = { next: run.from, chunkLoops: window, ended: false, parked: run.from > 0 };
  setHandler(statusQuery, () => ({ service, next: Math.min(progress.next, total), total }));
  const mayGoOn = (): boolean => !progress.ended && workflowInfo().historyLength < EVENTS_PER_RUN;

  async function runChunks(): Promise<void> {
    while (progress.next < total && mayGoOn()) {
      const chunk = {
        tenant,
        batchId,
        from: progress.next,
        to: Math.min(total, (progress.next += run.chunkSize)),
      };
      try {
        const waitForWorker = {
          scheduleToStartTimeout: Math.round(run.deadlineSeconds * 1000),
          summary: `Look up rows ${chunk.from + 1} to ${chunk.to}`,
        };
        report.say(`Waiting for ${service}, which has been given ${chunk.to} of ${total} rows.`);
        const state = await scheduleActivity<BatchServiceState>(chunkActivityName(service), [chunk], {
          ...options,
          ...waitForWorker,
        });
        progress.ended ||= state.ended;
        progress.parked ||= state.parkedDueInMs !== null;
      } catch (error) {
        if (!(error instanceof ActivityFailure && error.cause instanceof TimeoutFailure)) throw error;
        await recorder.record(() =>
          recordChunkTimeout({ ...chunk, service, deadlineSeconds: run.deadlineSeconds }),
        );
      }
    }
    progress.chunkLoops--;
  }

  /** Resolves with whether all is done. */
  async function revisit(): Promise<boolean> {
    let dueInMs: number | null = null;
    while (mayGoOn()) {
      if (dueInMs === null) await condition(() => progress.parked || progress.chunkLoops === 0);
      else
        await condition(() => progress.parked || progress.ended, Math.max(1, dueInMs), {
          summary: 'Wait until a parked row is due',
        });
      if (dueInMs === null && !progress.parked) break;
      progress.parked = false;
      report.say(`Waiting for rows that ${service} has to try again, or that wait for a source's quota.`);
      const state: BatchServiceState = await scheduleActivity<BatchServiceState>(
        revisitActivityName(service),
        [{ tenant, batchId }],
        { ...options, summary: 'Look up the rows that had to wait' },
      );
      progress.ended ||= state.ended;
      dueInMs = state.parkedDueInMs;
    }
    return dueInMs === null;
  }

  const [nothingParked] = await Promise.all([revisit(), ...Array.from({ length: window }, runChunks)]);
  const finished = progress.ended || (progress.next >= total && nothingParked && !progress.parked);
  if (!finished) return continueAsNew<typeof batchService>({ ...run, from: progress.next });
  const counts = (await readOutcome({ tenant, batchId }))?.services[service];
  if (!counts) return null;
  const status = counts.done < total ? 'Cancelled' : counts.failed === total ? 'Failed' : 'Completed';
  report.outcome(status, describeCounts(counts, total));
  return { total, ...counts };
}
