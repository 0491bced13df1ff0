import { Context } from '@temporalio/activity';
import type { BatchOutcome, BatchRef, BatchServiceRun, Chunk } from '../../domain/batch/batch.js';
import { endedRow } from '../../domain/batch/block.js';
import { timeoutOf } from '../../domain/lookup/lookup.js';
import { serviceOf } from '../../domain/lookup/services.js';
import { cancelBatch } from '../../store/batch/lifecycle.js';
import { pendingInChunk, saveBatchOutcomes } from '../../store/batch/progress.js';
import { findBatch, readBatch } from '../../store/batch/read.js';
import type { Db } from '../../store/db.js';

export interface BatchEndings {
  recordChunkTimeout: (chunk: Chunk & Pick<BatchServiceRun, 'service' | 'deadlineSeconds'>) => Promise<void>;
  recordBatchCancelled: (ref: BatchRef) => Promise<void>;
  /** Gives null for a batch that retention has deleted. */
  readBatchOutcome: (ref: BatchRef) => Promise<BatchOutcome | null>;
}

export function createBatchEndings(db: Db): BatchEndings {
  return {
    async recordChunkTimeout(chunk) {
      const batch = await readBatch(db, chunk);
      const service = serviceOf(chunk.service, batch.sources);
      const outcome = timeoutOf(service, chunk.deadlineSeconds);
      for await (const targets of pendingInChunk(db, batch, service.value, chunk)) {
        const rows = targets.map((target) => endedRow(service.name, target, outcome));
        await saveBatchOutcomes(db, chunk, service.value, rows);
      }
    },
    recordBatchCancelled: (ref) => cancelBatch(db, ref, Context.current().info.workflowExecution?.workflowId),
    async readBatchOutcome(ref) {
      const batch = await findBatch(db, ref);
      if (!batch) return null;
      const { status, total, done, failed, services, progress } = batch;
      const byName = services.map(
        (value) => [serviceOf(value, batch.sources).name, progress[value]] as const,
      );
      return { status, total, done, failed, services: Object.fromEntries(byName) };
    },
  };
}
