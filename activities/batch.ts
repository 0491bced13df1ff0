import { setTimeout as sleep } from 'node:timers/promises';
import { Context } from '@temporalio/activity';
import type { BatchOutcome, BatchRef, Chunk, BatchServiceRun } from '../domain/batch/batch.js';
import { backoffMs, hasEnded, MAX_TRIES, timeoutOf } from '../domain/lookup/lookup.js';
import { serviceOf } from '../domain/lookup/services.js';
import { SECOND } from '../domain/time.js';
import { cancelBatch } from '../store/batch/lifecycle.js';
import { dueParked, msUntilParkedDue, park, type Parked } from '../store/batch/parking.js';
import { pendingInChunk, pinBatchAddress, saveBatchOutcomes, toTargets } from '../store/batch/progress.js';
import { findBatch, readBatch, type Batch, type BatchTarget } from '../store/batch/read.js';
import type { Db } from '../store/db.js';
import { withHeartbeat } from './heartbeat.js';
import type { Serve, ServiceDependencies } from './lookup/worker-base.js';

/** Less than a single lookup may wait, which so gets a registry's next slot ahead of any batch. */
const MAX_QUOTA_WAIT_MS = SECOND;
/** One revisit goes on for this long, so that a trickle of rows costs few Temporal steps. */
const REVISIT_MS = 20 * SECOND;

export interface BatchServiceState {
  /** How long until a parked row is due, or null if none is parked. */
  parkedDueInMs: number | null;
  /** The batch has ended, so the service's run can stop. */
  ended: boolean;
}

export interface BatchActivities {
  lookUpChunk: (chunk: Chunk) => Promise<BatchServiceState>;
  revisitParked: (ref: BatchRef) => Promise<BatchServiceState>;
}

/** One service's work on batches, on the worker base of single lookups. */
export function createBatchActivities({ db, service }: ServiceDependencies, serve: Serve): BatchActivities {
  async function lookUp(ref: BatchRef, batch: Batch, targets: BatchTarget[]): Promise<void> {
    const parked: Parked[] = [];
    await serve<BatchTarget>(
      {
        tenant: ref.tenant,
        targets,
        pinAddress: ({ position }, address) => pinBatchAddress(db, batch, position, address),
        postpone({ position, tries }, { wait }) {
          if (wait)
            parked.push({ position, tries, host: wait.host, until: wait.until - MAX_QUOTA_WAIT_MS / 2 });
          else if (tries + 1 < MAX_TRIES)
            parked.push({ position, tries: tries + 1, host: '', until: Date.now() + backoffMs(tries + 1) });
          else return false;
          return true;
        },
        save: (ended) =>
          saveBatchOutcomes(
            db,
            ref,
            service.value,
            ended.map(({ target, outcome }) => ({ position: target.position, outcome })),
          ),
      },
      { signal: Context.current().cancellationSignal, maxWaitMs: MAX_QUOTA_WAIT_MS },
    );
    await park(db, ref, service.value, parked);
  }

  async function step(
    ref: BatchRef,
    targetsOf: (batch: Batch) => Promise<BatchTarget[]>,
  ): Promise<BatchServiceState> {
    const batch = await readBatch(db, ref);
    if (hasEnded(batch.status)) return { parkedDueInMs: null, ended: true };
    const targets = await targetsOf(batch);
    await lookUp(ref, batch, targets);
    Context.current().log.debug(`${service.name} tried ${targets.length} rows`, {
      batchId: batch.id,
      requestId: batch.requestId,
    });
    return { parkedDueInMs: await msUntilParkedDue(db, batch, service.value), ended: false };
  }

  return {
    lookUpChunk: (chunk) =>
      withHeartbeat(() =>
        step(chunk, (batch) => pendingInChunk(db, batch, service.value, chunk.from, chunk.to)),
      ),

    revisitParked: (ref) =>
      withHeartbeat(async () => {
        const ends = Date.now() + REVISIT_MS;
        for (;;) {
          const state = await step(ref, async (batch) =>
            toTargets(batch, await dueParked(db, batch, service.value)),
          );
          if (state.parkedDueInMs === null || Date.now() + state.parkedDueInMs > ends) return state;
          // A chunk may park rows for another host meanwhile, which are due sooner.
          await sleep(Math.min(state.parkedDueInMs, SECOND), null, {
            signal: Context.current().cancellationSignal,
          });
        }
      }),
  };
}

export interface BatchEndings {
  recordChunkTimeout: (chunk: Chunk & Pick<BatchServiceRun, 'service' | 'deadlineSeconds'>) => Promise<void>;
  recordBatchCancelled: (ref: BatchRef) => Promise<void>;
  /** Gives null for a batch that retention has deleted. */
  readBatchOutcome: (ref: BatchRef) => Promise<BatchOutcome | null>;
}

export function createBatchEndings(db: Db): BatchEndings {
  return {
    async recordChunkTimeout(chunk) {
      const service = serviceOf(chunk.service);
      const targets = await pendingInChunk(
        db,
        await readBatch(db, chunk),
        service.value,
        chunk.from,
        chunk.to,
      );
      const outcome = timeoutOf(service, chunk.deadlineSeconds);
      await saveBatchOutcomes(
        db,
        chunk,
        service.value,
        targets.map(({ position }) => ({ position, outcome })),
      );
    },
    recordBatchCancelled: (ref) => cancelBatch(db, ref, Context.current().info.workflowExecution?.workflowId),
    async readBatchOutcome(ref) {
      const batch = await findBatch(db, ref);
      if (!batch) return null;
      const { status, total, done, failed, services, progress } = batch;
      const byName = services.map((value) => [serviceOf(value).name, progress[value]] as const);
      return { status, total, done, failed, services: Object.fromEntries(byName) };
    },
  };
}
