import type { Batch, Group, ResultRow, Sagather } from '../../client/index.js';
import { linesOf } from '../../client/streams.js';
import { count } from '../../domain/words.js';
import { paint, printable } from '../terminal.js';
import { summaryWithBars } from './bars.js';
import type { LookupOptions } from './options.js';
import { summaryOfRow } from './summary.js';

const SUMMARY_ENTRIES = 8;
const MAX_PAGE_SIZE = 1000;
const NEWLINE = 10;

export type Output = AsyncIterable<string | Uint8Array> | Iterable<string>;

async function* asJsonArray(items: AsyncIterable<unknown>): AsyncGenerator<string> {
  let first = true;
  for await (const item of items) {
    yield `${first ? '[' : ','}\n${JSON.stringify(item)}`;
    first = false;
  }
  yield first ? '[]\n' : '\n]\n';
}

async function* rowsAsText(rows: AsyncIterable<ResultRow>): AsyncGenerator<string> {
  let first = true;
  for await (const row of rows) {
    yield `${first ? '' : '\n'}${summaryOfRow(row)}`;
    first = false;
  }
}

/** The key comes last, since its length varies most. */
async function* groupsAsText(groups: AsyncIterable<Group>, field: string): AsyncGenerator<string> {
  const line = (hits: string, targets: string, first: string, last: string, key: string): string =>
    `${hits.padStart(11)} ${targets.padStart(9)}  ${first.padEnd(20)}  ${last.padEnd(20)}  ${printable(key)}`;
  yield `${paint('bold', line('hits', 'targets', 'first seen', 'last seen', field))}\n`;
  for await (const { key, hits, targets, firstSeen, lastSeen } of groups)
    yield `${line(count(hits), count(targets), firstSeen ?? '-', lastSeen ?? '-', String(key ?? '(none)'))}\n`;
}

/** No column's name holds a line break, so the header ends at the first. */
async function* withoutHeader(csv: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let inHeader = true;
  for await (const chunk of csv) {
    const start: number = inHeader ? chunk.indexOf(NEWLINE) + 1 : 0;
    inHeader &&= start === 0;
    if (!inHeader) yield chunk.subarray(start);
  }
}

async function summaryOutput(
  client: Sagather,
  batch: Batch,
  { format, where }: LookupOptions,
): Promise<Output> {
  const { batchId, services, fileName, createdAt } = batch;
  const limit = format === 'json' ? MAX_PAGE_SIZE : SUMMARY_ENTRIES;
  const summary = await client.batches.summary(batchId, { limit, where });
  if (format === 'json') return [`${JSON.stringify(summary, null, 2)}\n`];
  const names = services.map(({ service }) => service);
  const hasLists =
    summary.lists.length > 0 || (names.includes('Lists') && (await client.lists.list()).items.length > 0);
  const origin = `${fileName ? `Batch of ${printable(fileName)}` : 'Batch'}, started at ${createdAt}.`;
  return [summaryWithBars(summary, names, hasLists), `\n${paint('dim', origin)}\n`];
}

/** What the options ask to see of a batch that has ended. */
export async function outputOf(client: Sagather, batch: Batch, options: LookupOptions): Promise<Output> {
  if (options.summary) return summaryOutput(client, batch, options);
  const { batches } = client;
  const { batchId } = batch;
  const { format = 'csv', fields, where, failed, sort, groupBy, widen, except } = options;
  if (format !== 'text' && format !== 'json') {
    const query = { format, fields, where, failed, sort, groupBy, widen, except };
    const { body } = await batches.download(batchId, query);
    return body && options.header === false ? withoutHeader(body) : (body ?? []);
  }
  if (groupBy === undefined) {
    const rows = batches.results(batchId, { where, failed, sort });
    return format === 'json' ? asJsonArray(rows) : rowsAsText(rows);
  }
  const response = await batches.download(batchId, { format: 'ndjson', where, failed, sort, groupBy });
  const groups = (async function* () {
    for await (const line of linesOf(response)) yield JSON.parse(line) as Group;
  })();
  return format === 'json' ? asJsonArray(groups) : groupsAsText(groups, groupBy);
}
