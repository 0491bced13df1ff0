import { setImmediate as nextTurn } from 'node:timers/promises';
import { rowAt, rowJson, type ResultBlock } from '../../../domain/batch/block.js';
import type { RowFilter } from '../../../domain/batch/filter.js';
import { servicesOf } from '../../../domain/lookup/services.js';
import { defaultColumns, findColumn, flatRow } from '../../../domain/lookup/table.js';
import { resultTable } from '../../../formats/results.js';
import type { Batch } from '../../../store/batch/read.js';
import { resultBlocks } from '../../../store/batch/storage/index.js';
import type { Db } from '../../../store/db.js';
import type { ResultsQuery } from './schemas.js';

export const EXPORT_TYPES = { ndjson: 'application/x-ndjson', csv: 'text/csv', json: 'application/json' };

const ROWS_PER_TURN = 250;
const DEFAULT_PAGE_SIZE = 100;

/** Some rows of one block. It may have none, so that a long scan notices when its reader has gone. */
interface Slice {
  block: ResultBlock;
  indexes: number[];
}

async function* slicesOf(
  db: Db,
  batch: Batch,
  filter: RowFilter | undefined,
  { cursor = 0, offset = 0, limit = Infinity }: ResultsQuery,
): AsyncGenerator<Slice> {
  // Without a filter, the rows to skip need not be read.
  const from = filter ? cursor : cursor + offset;
  let [toSkip, left] = [filter ? offset : 0, limit];
  for await (const block of resultBlocks(db, batch, from, filter ? batch.total : from + limit)) {
    const count = block.targets.length;
    for (let index = Math.max(0, from - block.from); index < count;) {
      const indexes: number[] = [];
      for (const end = Math.min(count, index + ROWS_PER_TURN); index < end && indexes.length < left; index++)
        if ((!filter || filter(rowAt(block, index))) && toSkip-- <= 0) indexes.push(index);
      yield { block, indexes };
      if ((left -= indexes.length) === 0) return;
      await nextTurn();
    }
  }
}

/** The rows that the query asks for, as they are read. A bad field is refused before the first byte. */
export function exportOf(
  db: Db,
  batch: Batch,
  filter: RowFilter | undefined,
  query: ResultsQuery,
): AsyncGenerator<string | Buffer> {
  const services = servicesOf(batch);
  const chosen = query.fields?.map((name) => findColumn(name, services));

  function jsonOf({ block, indexes }: Slice, before: string, after: string): string | Buffer {
    let text = '';
    for (const index of indexes)
      text +=
        before +
        (chosen ? JSON.stringify(flatRow(rowAt(block, index), chosen)) : rowJson(block, index)) +
        after;
    return chosen ? text : Buffer.from(text, 'latin1');
  }

  async function* ndjson(): AsyncGenerator<string | Buffer> {
    for await (const slice of slicesOf(db, batch, filter, query)) yield jsonOf(slice, '', '\n');
  }

  async function* csv(): AsyncGenerator<string> {
    const table = resultTable(chosen ?? defaultColumns(services, batch.reuse !== null));
    yield table.header;
    for await (const { block, indexes } of slicesOf(db, batch, filter, query))
      yield indexes.map((index) => table.line(rowAt(block, index))).join('');
  }

  /** One row more than the limit is looked for, and its position is `next`. */
  async function* page(): AsyncGenerator<string | Buffer> {
    const { limit = DEFAULT_PAGE_SIZE } = query;
    let [count, next] = [0, 'null'];
    yield '{"items":[';
    for await (const { block, indexes } of slicesOf(db, batch, filter, { ...query, limit: limit + 1 })) {
      if (indexes.length === 0) yield '';
      for (const index of indexes) {
        if (count === limit) next = `"${block.from + index}"`;
        else yield jsonOf({ block, indexes: [index] }, count++ === 0 ? '' : ',', '');
      }
    }
    yield `],"next":${next}}`;
  }

  return { ndjson, csv, json: page }[query.format]();
}
