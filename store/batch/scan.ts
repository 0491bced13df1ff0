import { BLOCK_SIZE, BlockRow, type ResultBlock } from '../../domain/batch/block.js';
import type { RowFilter } from '../../domain/batch/filter.js';
import { Ranking } from '../../domain/batch/ranking.js';
import { keyOfRow, type RowOrder } from '../../domain/batch/sort.js';
import { nextTurn } from '../../domain/next-turn.js';
import type { Db } from '../db.js';
import type { Batch } from './read.js';
import { blockNumbers, readBlocks, storageOf } from './storage/index.js';

export const ROWS_PER_TURN = 250;

/** The rows of a block that pass, a few at a time, with a turn of the event loop after each few. */
export async function* rowsOf(
  block: ResultBlock,
  filter: RowFilter | undefined,
  from = 0,
): AsyncGenerator<BlockRow[]> {
  const count = block.targets.length;
  for (let index = Math.max(0, from - block.from); index < count;) {
    const rows: BlockRow[] = [];
    for (const end = Math.min(count, index + ROWS_PER_TURN); index < end; index++) {
      const row = new BlockRow(block, index);
      if (!filter || filter(row)) rows.push(row);
    }
    yield rows;
    await nextTurn();
  }
}

/**
 * Returns the positions of the first `count` rows in an order. It keeps only their keys, and reads only the services
 * that it needs. It yields no rows after each block, so that its caller can give up.
 */
export async function* rankRows(
  db: Db,
  batch: Batch,
  { filter, order, count }: { filter: RowFilter | undefined; order: RowOrder; count: number },
): AsyncGenerator<never[], number[]> {
  const ranking = new Ranking(order.descending, count);
  // The blocks with the busiest targets are read first, and the others only while they may still have one of the top.
  const mostHits =
    order.column.name === 'hits' && order.descending ? await storageOf(batch).mostHits(db, batch) : [];
  const bound = (block: number): number => mostHits[block] ?? Number.MAX_VALUE;
  function* promising(): Generator<number> {
    for (const block of blockNumbers(0, batch.total).sort((a, b) => bound(b) - bound(a)))
      if (mostHits.length === 0 || ranking.admits({ key: bound(block), position: block * BLOCK_SIZE }))
        yield block;
  }
  const services = [...order.column.services, ...(filter?.services ?? [])];
  for await (const block of readBlocks(db, batch, promising(), services)) {
    for await (const rows of rowsOf(block, filter))
      for (const row of rows) ranking.add({ key: keyOfRow(order, row), position: row.position });
    await ranking.trim();
    yield [];
  }
  return await ranking.positions();
}
