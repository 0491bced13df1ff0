import { BLOCK_SIZE, type ResultBlock } from '../../../domain/batch/block.js';
import type { Db } from '../../db.js';
import { serviceNames, type Batch } from '../read.js';
import { blockStorage } from './blocks.js';
import { rowStorage } from './legacy/rows.js';
import type { BatchStorage } from './storage.js';

export const storageOf = ({ inBlocks }: Batch): BatchStorage => (inBlocks ? blockStorage : rowStorage);

/** The blocks that hold the positions from `from` up to, but without, `to`. */
export function blockNumbers(from: number, to: number): number[] {
  const first = Math.floor(from / BLOCK_SIZE);
  return Array.from({ length: Math.ceil(to / BLOCK_SIZE) - first }, (_, index) => first + index);
}

/** These blocks with the results that are in: those of all services, or of the named ones. */
export async function* readBlocks(
  db: Db,
  batch: Batch,
  blocks: Iterable<number>,
  only?: readonly string[],
): AsyncGenerator<ResultBlock> {
  const services = serviceNames(batch).filter(([, name]) => only?.includes(name) ?? true);
  let current: Promise<ResultBlock> | undefined;
  for (const block of blocks) {
    const next = storageOf(batch).readBlock(db, batch, block, services);
    // It is read ahead, so the caller may have left by the time it fails.
    next.catch(() => null);
    if (current) yield await current;
    current = next;
  }
  if (current) yield await current;
}
