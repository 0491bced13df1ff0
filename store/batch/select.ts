import type { ByteString } from '../../domain/batch/block.js';
import { namesList, rowFilter, type Conditions, type RowFilter } from '../../domain/batch/filter.js';
import type { Group, Grouping } from '../../domain/batch/group.js';
import type { RowOrder } from '../../domain/batch/sort.js';
import { servicesOf } from '../../domain/lookup/services.js';
import { nextTurn } from '../../domain/next-turn.js';
import type { Db } from '../db.js';
import { readVersions } from '../list/read.js';
import type { Batch } from './read.js';
import { rowsAt } from './reorder.js';
import { rankRows, ROWS_PER_TURN, rowsOf } from './scan.js';
import { blockNumbers, readBlocks, storageOf } from './storage/index.js';

export interface Selection {
  filter: RowFilter | undefined;
  order?: RowOrder | undefined;
  cursor?: number | undefined;
  offset?: number | undefined;
  limit?: number | undefined;
}

/** A row or a group, with the cursor of a page that would start with it. */
export interface Selected<Item> {
  item: Item;
  cursor: number;
}

/** Some at a time. It may give none, so that a long scan notices when its reader has gone. */
export type Selecting<Item> = AsyncGenerator<Selected<Item>[]>;

/** The names of the tenant's lists, and of those that matched in the batch and may have been deleted since. */
async function listNames(db: Db, batch: Batch): Promise<string[]> {
  const { tally } = await storageOf(batch).summarize(db, batch);
  return [...(await readVersions(db, batch.tenant)), ...tally.top('lists', Infinity)].map(({ name }) => name);
}

/** The test for the batch's rows that meet the conditions, or nothing if there are none. */
export async function filterOf(db: Db, batch: Batch, conditions: Conditions): Promise<RowFilter | undefined> {
  const lists = conditions.where?.some(namesList) ? await listNames(db, batch) : undefined;
  return rowFilter(conditions, servicesOf(batch), { lists });
}

/** A cursor is a position in the batch. */
async function* inFileOrder(
  db: Db,
  batch: Batch,
  { filter, cursor = 0, offset = 0, limit = Infinity }: Selection,
): Selecting<ByteString> {
  // Without a filter, the rows to skip need not be read.
  const from = filter ? cursor : cursor + offset;
  const to = Math.min(batch.total, filter ? Infinity : from + limit);
  let [toSkip, left] = [filter ? offset : 0, limit];
  for await (const block of readBlocks(db, batch, blockNumbers(from, to))) {
    for await (const passed of rowsOf(block, filter, from)) {
      const rows = passed.slice(toSkip, toSkip + left);
      toSkip = Math.max(0, toSkip - passed.length);
      yield rows.map((row) => ({ item: row.json, cursor: row.position }));
      if ((left -= rows.length) === 0) return;
    }
  }
}

/** A cursor is a rank. */
async function* inOrder(
  db: Db,
  batch: Batch,
  order: RowOrder,
  { filter, cursor = 0, offset = 0, limit = Infinity }: Selection,
): Selecting<ByteString> {
  let rank = cursor + offset;
  const positions = yield* rankRows(db, batch, { filter, order, count: rank + limit });
  for await (const rows of rowsAt(db, batch, positions.slice(rank))) {
    do {
      yield rows.splice(0, ROWS_PER_TURN).map((item) => ({ item, cursor: rank++ }));
      await nextTurn();
    } while (rows.length > 0);
  }
}

/** The JSON of the chosen rows, with the results that are in. */
export const selectRows = (db: Db, batch: Batch, selection: Selection): Selecting<ByteString> =>
  selection.order ? inOrder(db, batch, selection.order, selection) : inFileOrder(db, batch, selection);

/** The groups of the rows that pass the filter. A cursor is a rank. */
export async function* selectGroups(
  db: Db,
  batch: Batch,
  grouping: Grouping,
  { filter, cursor = 0, offset = 0, limit = Infinity }: Selection,
): Selecting<Group> {
  const services = [...grouping.column.services, ...(filter?.services ?? [])];
  for await (const block of readBlocks(db, batch, blockNumbers(0, batch.total), services)) {
    for await (const rows of rowsOf(block, filter)) for (const row of rows) grouping.add(row);
    yield [];
  }
  let rank = cursor + offset;
  for await (const groups of grouping.sorted(rank, rank + limit))
    yield groups.map((item) => ({ item, cursor: rank++ }));
}
