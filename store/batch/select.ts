import { setImmediate as nextTurn } from 'node:timers/promises';
import { rowAt } from '../../domain/batch/block.js';
import { namesList, rowFilter, type Conditions, type RowFilter } from '../../domain/batch/filter.js';
import { Tally, type Totals } from '../../domain/batch/summary.js';
import { servicesOf } from '../../domain/lookup/services.js';
import type { Db } from '../db.js';
import { readVersions } from '../list/read.js';
import type { Batch } from './read.js';
import { resultBlocks, storageOf } from './storage/index.js';

const ROWS_PER_TURN = 250;

/** The names of the tenant's lists, and of those that matched in the batch and may have been deleted since. */
async function listNames(db: Db, batch: Batch): Promise<string[]> {
  const { tally } = await storageOf(batch).summarize(db, batch);
  return [...(await readVersions(db, batch.tenant)), ...tally.top('lists', Infinity)].map(({ name }) => name);
}

/** The test for the batch's rows that meet the conditions, or nothing if there are none. */
export async function filterOf(db: Db, batch: Batch, conditions: Conditions): Promise<RowFilter | undefined> {
  const lists = conditions.where?.some(namesList) ? await listNames(db, batch) : [];
  return rowFilter(conditions, servicesOf(batch), lists);
}

/** Reads every row. */
export async function summarize(
  db: Db,
  batch: Batch,
  filter: RowFilter | undefined,
  limit: number,
): Promise<Totals> {
  const totals: Totals = { total: 0, done: 0, hits: 0, tally: new Tally(), top: [] };
  for await (const block of resultBlocks(db, batch)) {
    for (const index of block.targets.keys()) {
      if (index % ROWS_PER_TURN === 0) await nextTurn();
      const row = rowAt(block, index);
      if (filter && !filter(row)) continue;
      totals.total++;
      totals.hits += row.hits;
      if (Object.keys(row.results).length === batch.services.length) totals.done++;
      totals.tally.addRow(row);
      totals.top.push(row);
    }
    totals.top = totals.top.sort((a, b) => b.hits - a.hits).slice(0, limit);
  }
  return totals;
}
