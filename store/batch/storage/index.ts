import { BLOCK_SIZE, type ResultBlock } from '../../../domain/batch/block.js';
import type { Db } from '../../db.js';
import type { Batch } from '../read.js';
import { blockStorage } from './blocks.js';
import { rowStorage } from './legacy/rows.js';
import type { BatchStorage } from './storage.js';

export const storageOf = ({ inBlocks }: Batch): BatchStorage => (inBlocks ? blockStorage : rowStorage);

/** The blocks that hold the positions from `from` up to `to`, in input order, with the results that are in. */
export async function* resultBlocks(
  db: Db,
  batch: Batch,
  from = 0,
  to = batch.total,
): AsyncGenerator<ResultBlock> {
  function read(block: number): Promise<ResultBlock> | undefined {
    if (block * BLOCK_SIZE >= Math.min(to, batch.total)) return undefined;
    const reading = storageOf(batch).readBlock(db, batch, block);
    // It is read ahead, so the caller may have left by the time it fails.
    reading.catch(() => null);
    return reading;
  }
  let block = Math.floor(from / BLOCK_SIZE);
  for (let next = read(block); next;) {
    const current = await next;
    next = read(++block);
    yield current;
  }
}
