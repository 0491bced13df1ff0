import type { LookupStatus } from '../lookup/lookup.js';
import type { RunInput } from '../runs.js';

export const MAX_BATCH_TARGETS = 1_000_000;

export interface BatchRef {
  tenant: string;
  batchId: string;
}

/** One service's way through a batch. It is what the `batchService` workflow is started with. */
export interface BatchServiceRun extends BatchRef {
  service: string;
  queue: string;
  /** The first position that no chunk has covered yet. Positions count from 0. */
  from: number;
  total: number;
  chunkSize: number;
  deadlineSeconds: number;
}

/** What the `batch` workflow is started with. */
export interface BatchRun extends BatchRef, RunInput {
  /** One for each service. Stored inputs fix the name. */
  lanes: BatchServiceRun[];
}

/** Rows that have ended, and those of them that failed. */
export interface BatchCounts {
  done: number;
  failed: number;
}

/** The result of the `batch` workflow. */
export interface BatchOutcome extends BatchCounts {
  status: LookupStatus;
  total: number;
  services: Partial<Record<string, BatchCounts>>;
}

/** The positions from `from` up to, but without, `to`. */
export interface Chunk extends BatchRef {
  from: number;
  to: number;
}

export const chunkActivityName = (service: string): string => `lookUpChunk${service}`;
export const revisitActivityName = (service: string): string => `revisitParked${service}`;

/** Rounded down, so that 100 means done. */
export const percentOf = (done: number, total: number): number => Math.floor((100 * done) / total);
