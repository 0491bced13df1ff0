import type { BatchRef } from '../../domain/batch/batch.js';
import { BLOCK_SIZE, type BatchTarget, type EndedRow } from '../../domain/batch/block.js';
import { markProgress } from '../../domain/batch/pace.js';
import { hasEnded } from '../../domain/lookup/lookup.js';
import { observeOutcomes } from '../../telemetry/observe.js';
import { afterCommit, transact, type Db } from '../db.js';
import { endBatch, saveBatch } from './lifecycle.js';
import { parkedPositions, toBatchTarget, unpark } from './parking.js';
import { readBatch, type Batch } from './read.js';
import { storageOf } from './storage/index.js';

/**
 * The rows of a chunk that have no result and are not parked, a block at a time.
 * A chunk that is delivered again finds few or none.
 */
export async function* pendingInChunk(
  db: Db,
  batch: Batch,
  service: number,
  chunk: { from: number; to: number },
): AsyncGenerator<BatchTarget[]> {
  for (let from = chunk.from; from < chunk.to;) {
    const to = Math.min(chunk.to, from - (from % BLOCK_SIZE) + BLOCK_SIZE);
    const parked = await parkedPositions(db, batch, service, from, to);
    const listed = await storageOf(batch).unanswered(db, batch, service, from, to);
    yield listed.filter(({ position }) => !parked.has(position)).map((row) => toBatchTarget(batch, row, 0));
    from = to;
  }
}

/** Stores one service's outcomes and counts those that are new. The last one ends the batch. */
export async function saveBatchOutcomes(
  db: Db,
  ref: BatchRef,
  service: number,
  rows: EndedRow[],
): Promise<void> {
  if (rows.length === 0) return;
  await transact(db, async (tx) => {
    const batch = await readBatch(tx, ref, { lock: true });
    if (hasEnded(batch.status)) return;
    const { saved, errors, done, failed } = await storageOf(batch).save(tx, batch, service, rows);
    await unpark(tx, batch, service, rows);
    afterCommit(tx, () => observeOutcomes(service, saved));

    const before = batch.progress[service] ?? { done: 0, failed: 0 };
    const own = { done: before.done + saved.length, failed: before.failed + errors };
    batch.progress[service] = own;
    batch.pace[service] = markProgress(batch.pace[service] ?? [], { at: Date.now(), done: own.done });
    Object.assign(batch, { status: 'Processing', done: batch.done + done, failed: batch.failed + failed });
    if (batch.done < batch.total) return saveBatch(tx, batch);
    const nothingSucceeded = batch.services.every((value) => batch.progress[value]?.failed === batch.total);
    await endBatch(tx, batch, nothingSucceeded ? 'Failed' : 'Completed');
  });
}
