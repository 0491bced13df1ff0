import { parseRow } from '../../domain/batch/block.js';
import type { RowFilter } from '../../domain/batch/filter.js';
import { rowOrder } from '../../domain/batch/sort.js';
import { Tally, type Totals } from '../../domain/batch/summary.js';
import type { ResultRow } from '../../domain/lookup/table.js';
import type { Db } from '../db.js';
import type { Batch } from './read.js';
import { rowsOf } from './scan.js';
import { selectRows } from './select.js';
import { blockNumbers, readBlocks, storageOf } from './storage/index.js';

/** Each top target may cost the reading of a block. */
const MAX_TOP_TARGETS = 25;

async function topRows(db: Db, batch: Batch, limit: number): Promise<ResultRow[]> {
  const top: ResultRow[] = [];
  for await (const rows of selectRows(db, batch, { filter: undefined, order: rowOrder('-hits', []), limit }))
    top.push(...rows.map(({ item }) => parseRow(item)));
  return top;
}

async function countRows(db: Db, batch: Batch, filter: RowFilter, limit: number): Promise<Totals> {
  const totals: Totals = { total: 0, done: 0, hits: 0, tally: new Tally(), top: [] };
  for await (const block of readBlocks(db, batch, blockNumbers(0, batch.total))) {
    for await (const rows of rowsOf(block, filter)) {
      for (const row of rows) {
        totals.total++;
        totals.hits += row.hits;
        if (Object.keys(row.results).length === batch.services.length) totals.done++;
        totals.tally.addRow(row);
        if (row.hits > (totals.top[limit - 1]?.hits ?? -1))
          totals.top = [...totals.top, parseRow(row.json)].sort((a, b) => b.hits - a.hits).slice(0, limit);
      }
    }
  }
  return totals;
}

/** The counts of a whole batch are stored with it. With a filter, every row is read. */
export async function summarize(
  db: Db,
  batch: Batch,
  filter: RowFilter | undefined,
  limit: number,
): Promise<Totals> {
  const topCount = Math.min(limit, MAX_TOP_TARGETS);
  if (filter) return countRows(db, batch, filter, topCount);
  const [counts, top] = await Promise.all([
    storageOf(batch).summarize(db, batch),
    topRows(db, batch, topCount),
  ]);
  return { total: batch.total, done: batch.done, ...counts, top };
}
