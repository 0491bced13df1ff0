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
import type { BatchEndings, LaneState } from '../activities/batch.js';
import { chunkActivityName, revisitActivityName, type BatchRun, type Lane } from '../domain/batch/batch.js';
import { PERSISTENT, RECORDING, statusQuery } from './presets.js';
import { Recorder } from './recorder.js';

const { recordChunkTimeout, recordBatchCancelled } = proxyLocalActivities<BatchEndings>(RECORDING);

/** Chunks in flight for one service of one batch. */
const WINDOW = 2;
const EVENTS_PER_RUN = 2000;

/** Each service goes through the batch in a run of its own, so that none waits for another. */
export async function batch({ tenant, batchId, lanes }: BatchRun): Promise<void> {
  const running = new Set(lanes.map(({ service }) => service));
  setHandler(statusQuery, () => ({ running: [...running] }));
  try {
    await Promise.all(
      lanes.map(async (lane) => {
        const workflowId = `${workflowInfo().workflowId}/${lane.service}`;
        await executeChild(batchService, {
          workflowId,
          args: [lane],
          staticSummary: `${lane.service} for ${lane.total} targets`,
        });
        running.delete(lane.service);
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
export async function batchService(lane: Lane): Promise<void> {
  const { tenant, batchId, service, total } = lane;
  const options = {
    taskQueue: lane.queue,
    startToCloseTimeout: '30m',
    heartbeatTimeout: '8s',
    cancellationType: 'TRY_CANCEL',
    retry: PERSISTENT,
  } as const;
  const recorder = new Recorder();
  // Each chunk tells whether any rows are parked. A run that continues another may have no chunk left to ask.
  const at = { next: lane.from, walkers: WINDOW, ended: false, parked: lane.from > 0 };
  setHandler(statusQuery, () => ({ service, next: Math.min(at.next, total), total }));
  const mayGoOn = (): boolean => !at.ended && workflowInfo().historyLength < EVENTS_PER_RUN;

  async function walk(): Promise<void> {
    while (at.next < total && mayGoOn()) {
      const chunk = { tenant, batchId, from: at.next, to: Math.min(total, (at.next += lane.chunkSize)) };
      try {
        const waitForWorker = {
          scheduleToStartTimeout: Math.round(lane.deadlineSeconds * 1000),
          summary: `rows ${chunk.from + 1} to ${chunk.to}`,
        };
        const state = await scheduleActivity<LaneState>(chunkActivityName(service), [chunk], {
          ...options,
          ...waitForWorker,
        });
        at.ended ||= state.ended;
        at.parked ||= state.parkedDueInMs !== null;
      } catch (error) {
        if (!(error instanceof ActivityFailure && error.cause instanceof TimeoutFailure)) throw error;
        await recorder.record(() =>
          recordChunkTimeout({ ...chunk, service, deadlineSeconds: lane.deadlineSeconds }),
        );
      }
    }
    at.walkers--;
  }

  /** Resolves with whether all is done. */
  async function revisit(): Promise<boolean> {
    let dueInMs: number | null = null;
    while (mayGoOn()) {
      if (dueInMs === null) await condition(() => at.parked || at.walkers === 0);
      else await condition(() => at.parked || at.ended, Math.max(1, dueInMs));
      if (dueInMs === null && !at.parked) break;
      at.parked = false;
      const state: LaneState = await scheduleActivity<LaneState>(
        revisitActivityName(service),
        [{ tenant, batchId }],
        options,
      );
      at.ended ||= state.ended;
      dueInMs = state.parkedDueInMs;
    }
    return dueInMs === null;
  }

  const [nothingParked] = await Promise.all([revisit(), ...Array.from({ length: WINDOW }, walk)]);
  if (at.ended || (at.next >= total && nothingParked && !at.parked)) return;
  await continueAsNew<typeof batchService>({ ...lane, from: at.next });
}
