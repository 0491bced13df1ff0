import { setTimeout as sleep } from 'node:timers/promises';
import { Context } from '@temporalio/activity';
import { LRUCache } from 'lru-cache';
import pLimit, { type LimitFunction } from 'p-limit';
import type { BatchRef, Chunk } from '../../domain/batch/batch.js';
import { endedRow, type BatchTarget, type EndedRow } from '../../domain/batch/block.js';
import { backoffMs, hasEnded, MAX_TRIES } from '../../domain/lookup/lookup.js';
import { SECOND } from '../../domain/time.js';
import type { Call } from '../../providers/lookup/provider.js';
import { dueParked, msUntilParkedDue, park, type Parked } from '../../store/batch/parking.js';
import { pendingInChunk, saveBatchOutcomes } from '../../store/batch/progress.js';
import { readBatch, type Batch } from '../../store/batch/read.js';
import { storageOf } from '../../store/batch/storage/index.js';
import { withHeartbeat } from '../heartbeat.js';
import { createLookupRunner } from '../lookup/runner.js';
import type { ServiceDependencies } from '../lookup/target.js';
import { createOfflineLoop } from './offline.js';
import { createNetworkReuse } from './reuse.js';

/** Less than a single lookup may wait, which so gets its turn at a registry ahead of any batch. */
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

function bulkCall({ tenant }: Batch): Call {
  return { tenant, signal: Context.current().cancellationSignal, maxWaitMs: MAX_QUOTA_WAIT_MS, bulk: true };
}

/** One service's work on batches. It has a runner of its own, so that a single lookup never queues behind it. */
export function createBatchActivities(dependencies: ServiceDependencies): BatchActivities {
  const { db, service, provider } = dependencies;
  const runLookups = createLookupRunner(dependencies, provider.bulkAtOnce ?? service.atOnce);
  // A batch's chunks go one after another through each of the two passes.
  const turns = new LRUCache<string, Record<'offline' | 'online', LimitFunction>>({
    max: 1000,
    memoMethod: () => ({ offline: pLimit(1), online: pLimit(1) }),
  });
  const answerOffline = createOfflineLoop(dependencies);
  const reusing = provider.answersForRange ? createNetworkReuse(db, provider) : undefined;

  const save = ({ tenant, id }: Batch, rows: EndedRow[]): Promise<void> =>
    saveBatchOutcomes(db, { tenant, batchId: id }, service.value, rows);

  async function lookUp(batch: Batch, targets: BatchTarget[], inTurn?: LimitFunction): Promise<void> {
    if (targets.length === 0) return;
    const parked: Parked[] = [];
    await runLookups<BatchTarget>(
      {
        targets,
        inTurn,
        lookup: batch.reuse === 'network' ? reusing?.(batch) : undefined,
        pinAddress: ({ position }, address) => storageOf(batch).pinAddress(db, batch, position, address),
        postpone(row, { wait }) {
          const tries = row.tries + 1;
          if (wait) parked.push({ ...row, host: wait.host, until: wait.until - MAX_QUOTA_WAIT_MS / 2 });
          else if (tries < MAX_TRIES)
            parked.push({ ...row, tries, host: '', until: Date.now() + backoffMs(tries) });
          else return false;
          return true;
        },
        save: (ended) =>
          save(
            batch,
            ended.map(({ target, outcome }) => endedRow(service.name, target, outcome)),
          ),
      },
      bulkCall(batch),
    );
    await park(db, { tenant: batch.tenant, batchId: batch.id }, service.value, parked);
    Context.current().log.debug(`${service.name} tried ${targets.length} rows`, {
      batchId: batch.id,
      requestId: batch.requestId,
    });
  }

  async function step(ref: BatchRef, work: (batch: Batch) => Promise<void>): Promise<BatchServiceState> {
    const batch = await readBatch(db, ref);
    if (hasEnded(batch.status)) return { parkedDueInMs: null, ended: true };
    await work(batch);
    return { parkedDueInMs: await msUntilParkedDue(db, batch, service.value), ended: false };
  }

  return {
    lookUpChunk: (chunk) =>
      withHeartbeat(() =>
        step(chunk, async (batch) => {
          const blocks = pendingInChunk(db, batch, service.value, chunk);
          const { offline, online } = turns.memo(batch.id);
          const rest = await answerOffline(offline, blocks, (rows) => save(batch, rows), bulkCall(batch));
          await lookUp(batch, rest, online);
        }),
      ),

    revisitParked: (ref) =>
      withHeartbeat(async () => {
        const ends = Date.now() + REVISIT_MS;
        for (;;) {
          const state = await step(ref, async (batch) =>
            lookUp(batch, await dueParked(db, batch, service.value)),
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
