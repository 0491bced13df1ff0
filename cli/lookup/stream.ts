import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { ApiError, type ResultRow, type Sagather } from '../../client/index.js';
import { rowTime } from '../../domain/batch/block.js';
import { namesList, rowFilter } from '../../domain/batch/filter.js';
import { MAX_LISTS_PER_TENANT } from '../../domain/list/list.js';
import { defaultColumns, findColumn, flatRow } from '../../domain/lookup/table.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import { resultTable } from '../../formats/results.js';
import { createLineReader, type LineTarget } from '../../formats/targets/line-by-line.js';
import { print, withFlags } from '../terminal.js';
import { rowOf } from './formats.js';
import { lookUpOne, LOOKUPS_AT_ONCE } from './job.js';
import { MATCHED, type LookupOptions, type Service } from './options.js';
import { proxyTest } from './read-files.js';
import { summaryOfRow } from './summary.js';

/** How far the reading may run ahead of the oldest line that is not printed yet. */
const LINES_AHEAD = 100;
/** A log repeats its clients, so their results are remembered for a while. */
const REMEMBERED = { max: 10_000, ttl: 5 * MINUTE };

type Results = ResultRow['results'];

async function* targetsOnStdin(client: Sagather, options: LookupOptions): AsyncGenerator<LineTarget> {
  const isProxy = await proxyTest(client, options.proxies);
  const read = createLineReader({ ...options, isProxy });
  for await (const text of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    const { targets, rejected } = read(text);
    for (const { line, reason } of rejected) console.error(`line ${line}: ${withFlags(reason)}`);
    yield* targets;
  }
}

function createLookUp(
  client: Sagather,
  services: readonly Service[],
  fresh: boolean | undefined,
): (target: string) => Promise<Results> {
  const limit = pLimit(LOOKUPS_AT_ONCE);
  const known = new LRUCache<string, Promise<Results>>(REMEMBERED);

  async function lookUp(target: string): Promise<Results> {
    for (;;) {
      try {
        return rowOf(await lookUpOne(client, target, services, fresh), true).results;
      } catch (error) {
        // The client has waited between its tries. A stream has no end, so a rate limit only slows it.
        if (!(error instanceof ApiError && error.code === 'rate_limited')) throw error;
      }
    }
  }

  return (target) => {
    const results = known.get(target) ?? limit(lookUp, target);
    if (!fresh && !known.has(target)) known.set(target, results);
    return results;
  };
}

/** Prints a row for each target on stdin as soon as it is known, in the order of the lines. */
export async function printStream(
  client: Sagather,
  services: readonly Service[],
  options: LookupOptions,
): Promise<void> {
  const { format = 'csv', fields, fresh, header, exitCode } = options;
  const lists = options.where?.some(namesList)
    ? (await client.lists.list({ limit: MAX_LISTS_PER_TENANT })).items
    : [];
  const context = { lists: lists.map(({ name }) => name) };
  let matches = rowFilter(options, services, context);
  // Relative times such as -1h move with the clock.
  setInterval(() => (matches = rowFilter(options, services, context)), SECOND).unref();
  const columns = fields?.map((name) => findColumn(name, services));
  const table = resultTable(columns ?? defaultColumns(services));
  const lookUp = createLookUp(client, services, fresh);

  async function resultRow({ input, target, hits, time }: LineTarget): Promise<ResultRow> {
    const seen = time === undefined ? null : rowTime(time);
    return { input, target, hits, firstSeen: seen, lastSeen: seen, results: await lookUp(target) };
  }

  // A service that is away is reported now, and not when the first line comes.
  await client.lookups.services();
  if (format === 'csv' && header !== false) await print(table.header);
  const rows: AsyncIterable<ResultRow> = Readable.from(targetsOnStdin(client, options)).map(resultRow, {
    concurrency: LINES_AHEAD,
  });
  for await (const row of rows) {
    if (matches && !matches(row)) continue;
    if (exitCode) process.exitCode = MATCHED;
    if (format === 'text') await print(`${summaryOfRow(row)}\n`);
    else if (format === 'csv') await print(table.line(row));
    else await print(`${JSON.stringify(columns ? flatRow(row, columns) : row)}\n`);
  }
}
