import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { BatchRef, BatchRun } from '../../domain/batch/batch.js';
import { targetBlocks } from '../../domain/batch/block.js';
import type { Reuse } from '../../domain/batch/reuse.js';
import type { Rejections, Tally } from '../../domain/batch/read-as.js';
import type { Timeline } from '../../domain/batch/timeline.js';
import { Refusal } from '../../domain/errors.js';
import { hasEnded, type LookupStatus } from '../../domain/lookup/lookup.js';
import { servicesOf, sourcesAmong, type LookupService } from '../../domain/lookup/services.js';
import { PRIORITY_KEYS, workflowIdOf } from '../../domain/runs.js';
import { toJson, transact, type Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { notify } from '../listener.js';
import { enqueueRun, deleteFinishedRuns, type RunKind } from '../outbox/runs.js';
import { checkBatchQuotas, takeLookupTargets, takeOpenBatch } from '../tenant/enforce.js';
import { announce } from '../topic/publish.js';
import { batchChanged, batchEnded, readBatch, type Batch } from './read.js';
import { writeRejections } from './rejections.js';
import { writeTargets } from './storage/blocks.js';
import { storageOf } from './storage/index.js';

export const BATCH_RUNS: RunKind = { name: 'batch', slotSeconds: 1, table: 'batches' };

/** Stores a batch whose row is locked. */
export async function saveBatch(
  tx: Db,
  { id, status, done, failed, progress, pace, runs, workflowId, completedAt }: Batch,
): Promise<void> {
  await sql`
    update batches
    set status = ${status}, done = ${done}, failed = ${failed}, progress = ${JSON.stringify(progress)}, runs = ${runs},
        pace = ${JSON.stringify(pace)}, workflow_id = ${workflowId}, completed_at = ${completedAt}
    where id = ${id} returning ${notify(batchChanged(id))}`.execute(tx);
}

export async function endBatch(tx: Db, batch: Batch, status: LookupStatus): Promise<void> {
  const { id: batchId, tenant, total, done, failed, requestId: correlationId } = batch;
  await saveBatch(tx, { ...batch, status, completedAt: new Date() });
  await sql`select ${notify(batchEnded(batchId))}`.execute(tx);
  await deleteFinishedRuns(tx, [batchId]);
  const body = {
    batchId,
    status,
    total,
    done,
    failed,
    correlationId,
    statusUrl: `/api/lookup/batches/${batchId}`,
  };
  await announce(tx, tenant, [
    { routingKey: status === 'Cancelled' ? 'batch.cancelled' : 'batch.completed', body },
  ]);
}

/** Enqueues a run for the services that have rows left. */
async function startBatch(tx: Db, batch: Batch, deadlineSeconds: number): Promise<void> {
  const { id: batchId, tenant, total, progress } = batch;
  await takeOpenBatch(tx, tenant, batchId);
  const services = servicesOf(batch).filter(({ value }) => progress[value]?.done !== total);
  const serviceRuns = services.map(({ name: service, queue, chunkSize }) => ({
    tenant,
    batchId,
    service,
    queue,
    from: 0,
    total,
    chunkSize,
    deadlineSeconds,
  }));
  const input: BatchRun = { keys: [batchId], tenant, batchId, lanes: serviceRuns };
  const runs = batch.runs + 1;
  const workflowId = workflowIdOf('batch', tenant, batchId, ...(runs > 1 ? [runs] : []));
  await saveBatch(tx, { ...batch, status: 'Pending', completedAt: null, pace: {}, runs, workflowId });
  const summary = `Look up ${total} targets: ${services.map(({ name }) => name).join(', ')}`;
  await enqueueRun(tx, {
    kind: BATCH_RUNS.name,
    tenant,
    subject: batchId,
    workflowId,
    priority: PRIORITY_KEYS.bulk,
    summary,
    input,
  });
}

export interface NewBatch {
  tenant: string;
  requestId: string;
  services: readonly LookupService[];
  fresh: boolean;
  reuse: Reuse | null;
  /** What was typed, by clean target. */
  inputs: Map<string, string | null>;
  tallies: Map<string, Tally>;
  timeline: Timeline | null;
  proxies: string[];
  fileName: string | null;
  rejections: Rejections;
}

/** Stores all of a batch in one transaction, so that there is never half of one. */
export const acceptBatch = idempotent(
  async (tx, given: NewBatch, deadlineSeconds: number): Promise<string> => {
    const { tenant, requestId, services, fresh, reuse, inputs, tallies, proxies, rejections } = given;
    await checkBatchQuotas(tx, tenant, inputs.size);
    const batchId = randomUUID();
    let allHits = inputs.size;
    for (const { hits } of tallies.values()) allHits += hits - 1;
    await sql`
    insert into batches (id, tenant, services, sources, fresh, reuse, proxies, in_blocks, total, hits, request_id,
                         file_name, timeline)
    values (${batchId}, ${tenant}, ${services.map(({ value }) => value)}, ${toJson(sourcesAmong(services))},
            ${fresh}, ${reuse}, ${proxies}, true, ${inputs.size}, ${allHits}, ${requestId}, ${given.fileName},
            ${given.timeline && JSON.stringify(given.timeline)})`.execute(tx);
    const batch = await readBatch(tx, { tenant, batchId });
    await writeRejections(tx, batch, rejections);

    let block = 0;
    for (const listed of targetBlocks(inputs, tallies)) await writeTargets(tx, batch, block++, listed);
    // Only now, so that the tenant's other lookups do not wait on the quota while the rows are written.
    await takeLookupTargets(tx, tenant, inputs.size);
    await startBatch(tx, batch, deadlineSeconds);
    return batchId;
  },
);

/** Keeps what is done. With `run`, only if that run is still the batch's own. */
export function cancelBatch(db: Db, ref: BatchRef, run?: string): Promise<void> {
  return transact(db, async (tx) => {
    const batch = await readBatch(tx, ref, { lock: true });
    if (!hasEnded(batch.status) && (run ?? batch.workflowId) === batch.workflowId)
      await endBatch(tx, batch, 'Cancelled');
  });
}

/** Forgets the failed results of a batch that has ended, and runs what is then missing. */
export const retryBatch = idempotent(async (tx, ref: BatchRef, deadlineSeconds: number): Promise<void> => {
  const batch = await readBatch(tx, ref, { lock: true });
  if (!hasEnded(batch.status))
    throw new Refusal('conflict', 'still_running', 'The batch is still running. Retry it once it has ended.');
  if (batch.failed === 0 && batch.done === batch.total) return;
  await storageOf(batch).forgetFailures(tx, batch);
  const kept = ({ done, failed }: { done: number; failed: number }): { done: number; failed: number } => ({
    done: done - failed,
    failed: 0,
  });
  for (const value of batch.services) batch.progress[value] &&= kept(batch.progress[value]);
  await startBatch(tx, { ...batch, ...kept(batch) }, deadlineSeconds);
});
