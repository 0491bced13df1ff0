import type { EndedRow, ResultBlock } from '../../../domain/batch/block.js';
import type { Tally } from '../../../domain/batch/summary.js';
import type { Db } from '../../db.js';
import type { Batch } from '../read.js';

export interface ListedTarget {
  position: number;
  target: string;
  hits: number;
  /** The address that a domain was resolved to, if it has been. */
  address: string | null;
}

/** What a write added to one service's counts, and to the whole batch's. */
export interface Added {
  saved: EndedRow[];
  errors: number;
  done: number;
  failed: number;
}

/** Where a batch's targets and outcomes are. Ranges run from `from` up to, but without, `to`, within one block. */
export interface BatchStorage {
  /** The rows for which the service has no outcome. */
  unanswered(db: Db, batch: Batch, service: number, from: number, to: number): Promise<ListedTarget[]>;
  /** The block with the outcomes of these services. */
  readBlock(
    db: Db,
    batch: Batch,
    block: number,
    services: [value: number, name: string][],
  ): Promise<ResultBlock>;
  /** For each block, the hits of its busiest target, or null where they are not known. */
  mostHits(db: Db, batch: Batch): Promise<(number | null)[]>;
  /** Stores the address unless another service was first, and returns the one that stands. */
  pinAddress(db: Db, batch: Batch, position: number, address: string | null): Promise<string | null>;
  /** Stores the outcomes that are new. Call it under the batch's lock. */
  save(tx: Db, batch: Batch, service: number, rows: EndedRow[]): Promise<Added>;
  /** Counts the results that are in, and all targets' hits. */
  summarize(db: Db, batch: Batch): Promise<{ tally: Tally; hits: number }>;
  /** Call it under the batch's lock. */
  forgetFailures(tx: Db, batch: Batch): Promise<void>;
}
