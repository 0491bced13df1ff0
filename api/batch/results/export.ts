import { parseRow, type ByteString } from '../../../domain/batch/block.js';
import { BLOCKLIST_FORMATS } from '../../../domain/batch/blocklist.js';
import { GROUP_FIELDS, groupField, Grouping, type Group } from '../../../domain/batch/group.js';
import { rowOrder } from '../../../domain/batch/sort.js';
import { servicesOf } from '../../../domain/lookup/services.js';
import { defaultColumns, findColumn, flatRow, type ResultRow } from '../../../domain/lookup/table.js';
import { csvLine } from '../../../formats/file/csv.js';
import { resultTable } from '../../../formats/results.js';
import type { Batch } from '../../../store/batch/read.js';
import { filterOf, selectGroups, selectRows, type Selecting } from '../../../store/batch/select.js';
import type { Db } from '../../../store/db.js';
import { invalidField } from '../../http/fields.js';
import { blocklistOf } from '../blocklist.js';
import type { ResultsQuery } from './schemas.js';

export const EXPORT_FILES: Record<ResultsQuery['format'], { type: string; extension: string }> = {
  ndjson: { type: 'application/x-ndjson', extension: 'ndjson' },
  csv: { type: 'text/csv', extension: 'csv' },
  json: { type: 'application/json', extension: 'json' },
  cidr: { type: 'text/plain', extension: 'txt' },
  nginx: { type: 'text/plain', extension: 'conf' },
  nft: { type: 'text/plain', extension: 'nft' },
  ipset: { type: 'text/plain', extension: 'ipset' },
};

const DEFAULT_PAGE_SIZE = 100;

type Content = AsyncIterable<string | Buffer>;

/** Rows or groups, and how they are written. */
interface Table<Item> {
  select: (limit: number | undefined) => Selecting<Item>;
  header: string;
  csv: (item: Item) => string;
  json: (item: Item) => string;
  /** Turns what `json` wrote into what is sent. */
  encode?: (text: string) => Buffer;
}

async function* ndjson<Item>({ select, json, encode }: Table<Item>, limit?: number): Content {
  for await (const some of select(limit)) {
    let text = '';
    for (const { item } of some) text += `${json(item)}\n`;
    yield encode?.(text) ?? text;
  }
}

async function* csv<Item>(table: Table<Item>, limit?: number): Content {
  yield table.header;
  for await (const some of table.select(limit)) yield some.map(({ item }) => table.csv(item)).join('');
}

/** One item more than the limit is looked for, and its cursor is `next`. */
async function* page<Item>({ select, json, encode }: Table<Item>, limit = DEFAULT_PAGE_SIZE): Content {
  let [count, next] = [0, 'null'];
  yield '{"items":[';
  for await (const some of select(limit + 1)) {
    let text = '';
    for (const { item, cursor } of some) {
      if (count === limit) next = `"${cursor}"`;
      else text += (count++ === 0 ? '' : ',') + json(item);
    }
    yield encode?.(text) ?? text;
  }
  yield `],"next":${next}}`;
}

async function rowTable(db: Db, batch: Batch, query: ResultsQuery): Promise<Table<ByteString>> {
  const services = servicesOf(batch);
  const chosen = query.fields?.map((name) => findColumn(name, services));
  const order = query.sort === undefined ? undefined : rowOrder(query.sort, services);
  const filter = await filterOf(db, batch, query);
  const { header, line } = resultTable(chosen ?? defaultColumns(services, batch.reuse !== null));
  return {
    select: (limit) => selectRows(db, batch, { ...query, filter, order, limit }),
    header,
    csv: (row) => line(parseRow(row)),
    ...(chosen
      ? { json: (row) => JSON.stringify(flatRow(parseRow(row), chosen)) }
      : { json: (row) => row, encode: (text) => Buffer.from(text, 'latin1') }),
  };
}

async function groupTable(db: Db, batch: Batch, groupBy: string, query: ResultsQuery): Promise<Table<Group>> {
  const grouping = new Grouping(groupBy, servicesOf(batch), query.sort);
  const fields = query.fields?.map(groupField) ?? [...GROUP_FIELDS];
  const filter = await filterOf(db, batch, query);
  return {
    select: (limit) => selectGroups(db, batch, grouping, { ...query, filter, limit }),
    header: csvLine(fields),
    csv: (group) => csvLine(fields.map((field) => group[field])),
    json: (group) => JSON.stringify(group, fields),
  };
}

async function* parsed({ select }: Table<ByteString>, limit?: number): AsyncGenerator<ResultRow[]> {
  for await (const some of select(limit)) yield some.map(({ item }) => parseRow(item));
}

function refuseAny(query: ResultsQuery, names: (keyof ResultsQuery)[], why: string): void {
  const given = names.find((name) => query[name] !== undefined);
  if (given) throw invalidField(given, `does not go with format=${query.format}: ${why}`);
}

/** What the query asks for, as it is read. A bad query is refused before the first byte. */
export async function exportOf(db: Db, batch: Batch, query: ResultsQuery): Promise<Content> {
  const { format, groupBy, limit } = query;
  if (format === 'ndjson' || format === 'csv' || format === 'json') {
    refuseAny(query, ['widen', 'except'], `it is for the blocklists ${BLOCKLIST_FORMATS.join(', ')}`);
    const write = { ndjson, csv, json: page }[format];
    return groupBy === undefined
      ? write(await rowTable(db, batch, query), limit)
      : write(await groupTable(db, batch, groupBy, query), limit);
  }
  refuseAny(query, ['groupBy', 'fields'], 'a blocklist has only addresses, which widen turns into networks');
  return blocklistOf(db, batch, parsed(await rowTable(db, batch, query), limit), { ...query, format });
}
