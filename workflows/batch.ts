import {
  ActivityFailure,
  CancellationScope,
  condition,
  continueAsNew,
  executeChild,
  isCancellation,
  proxyLocalActivities,
  scheduleActivity,
  setHandler,
  TimeoutFailure,
  workflowInfo,
} from '@temporalio/workflow';
import type { BatchEndings, BatchServiceState } from '../activities/batch.js';
import {
  chunkActivityName,
  revisitActivityName,
  type BatchRun,
  type BatchServiceRun,
} from '../domain/batch/batch.js';
import { PERSISTENT, RECORDING, statusQuery } from './presets.js';
import { Recorder } from './recorder.js';

const { recordChunkTimeout, recordBatchCancelled } = proxyLocalActivities<BatchEndings>(RECORDING);

/** Chunks in flight for one service of one batch. */
const WINDOW = 2;
const EVENTS_PER_RUN = 2000;

/** Each service goes through the batch in a run of its own, so that none waits for another. */
export async function batch({ tenant, batchId, lanes: serviceRuns }: BatchRun): Promise<void> {
  const running = new Set(serviceRuns.map(({ service }) => service));
  setHandler(statusQuery, () => ({ running: [...running] }));
  try {
    await Promise.all(
      serviceRuns.map(async (run) => {
        const workflowId = `${workflowInfo().workflowId}/${run.service}`;
        await executeChild(batchService, {
          workflowId,
          args: [run],
          staticSummary: `${run.service} for ${run.total} targets`,
        });
        running.delete(run.service);
      }),
    );
  } catch (error) {
    // After any other failure, the sweep finds the batch unfinished and starts it again.
    if (isCancellation(error))
      await CancellationScope.nonCancellable(() => recordBatchCancelled({ tenant, batchId }));
    throw error;
  }
}

/** Moves through the chunks, and beside that returns to the rows that they have parked. */
export async function batchService(run: BatchServiceRun): Promise<void> {
  const { tenant, batchId, service, total } = run;
  const options = {
    taskQueue: run.queue,
    startToCloseTimeout: '30m',
    heartbeatTimeout: '8s',
    cancellationType: 'TRY_CANCEL',
    retry: PERSISTENT,
  } as const;
  const recorder = new Recorder();
  // Each chunk tells whether any rows are parked. A run that continues another may have no chunk left to ask.
  const progress = { next: run.from, chunkLoops: WINDOW, ended: false, parked: run.from > 0 };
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
          summary: `rows ${chunk.from + 1} to ${chunk.to}`,
        };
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
      else await condition(() => progress.parked || progress.ended, Math.max(1, dueInMs));
      if (dueInMs === null && !progress.parked) break;
      progress.parked = false;
      const state: BatchServiceState = await scheduleActivity<BatchServiceState>(
        revisitActivityName(service),
        [{ tenant, batchId }],
        options,
      );
      progress.ended ||= state.ended;
      dueInMs = state.parkedDueInMs;
    }
    return dueInMs === null;
  }

  const [nothingParked] = await Promise.all([revisit(), ...Array.from({ length: WINDOW }, runChunks)]);
  if (progress.ended || (progress.next >= total && nothingParked && !progress.parked)) return;
  await continueAsNew<typeof batchService>({ ...run, from: progress.next });
}
