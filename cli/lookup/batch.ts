import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { Batch, ResultRow, Sagather } from '../../client/index.js';
import { membershipOf } from '../../formats/ranges/membership.js';
import { openAppendable, type Appendable } from '../../formats/targets/append.js';
import { rowFilter } from '../../domain/batch/filter.js';
import { BAD_USAGE, messageOf, quote, StartupError } from '../../domain/errors.js';
import { findColumn, serviceColumns, type Column } from '../../domain/lookup/table.js';
import { paint, print, printable, shellWord } from '../terminal.js';
import { appended } from './append.js';
import { summaryWithBars } from './bars.js';
import { chooseServices, type LookupOptions, type Service } from './options.js';
import { createProgress } from './progress.js';
import { summaryOfRow } from './summary.js';
import { printRejected, submit } from './upload.js';

const INTERRUPTED = 130;
const SUMMARY_ENTRIES = 8;

type Output = AsyncIterable<string | Uint8Array> | Iterable<string>;

const readInput = (file: string): Promise<Buffer<ArrayBuffer>> =>
  (file === '-' ? buffer(process.stdin) : readFile(file)).catch((error: unknown) => {
    throw new StartupError(`The file cannot be read: ${messageOf(error)}`, BAD_USAGE);
  });

/** `--append` finds each row's targets here, and so needs the proxies' ranges, which for a list only the API has. */
async function readTable(bytes: Buffer, options: LookupOptions): Promise<Appendable> {
  const isProxy = await membershipOf(options.proxies ?? [], (name) => {
    const message = `With --append, --proxies takes only addresses and CIDR blocks, and ${quote(name)} is neither. For a range list, give its ranges.`;
    throw new StartupError(message, BAD_USAGE);
  });
  return openAppendable(bytes, { ...options, isProxy });
}

async function* textOf(rows: AsyncIterable<ResultRow>, format: 'text' | 'json'): AsyncGenerator<string> {
  let first = true;
  for await (const row of rows) {
    yield format === 'text'
      ? `${first ? '' : '\n'}${summaryOfRow(row)}`
      : `${first ? '[' : ','}\n${JSON.stringify(row)}`;
    first = false;
  }
  if (format === 'json') yield first ? '[]\n' : '\n]\n';
}

async function outputOf(
  client: Sagather,
  { batchId, services, fileName, createdAt }: Batch,
  options: LookupOptions,
): Promise<Output> {
  const { batches } = client;
  const { format = 'csv', fields, where, failed } = options;
  if (options.summary) {
    const summary = await batches.summary(
      batchId,
      format === 'json' ? { limit: 1000 } : { limit: SUMMARY_ENTRIES },
    );
    if (format === 'json') return [`${JSON.stringify(summary, null, 2)}\n`];
    const names = services.map(({ service }) => service);
    const hasLists =
      summary.lists.length > 0 || (names.includes('Lists') && (await client.lists.list()).items.length > 0);
    const origin = `${fileName ? `Batch of ${printable(fileName)}` : 'Batch'}, started at ${createdAt}.`;
    return [summaryWithBars(summary, names, hasLists), `\n${paint('dim', origin)}\n`];
  }
  if (format === 'text' || format === 'json')
    return textOf(batches.results(batchId, { where, failed }), format);
  if (format !== 'csv' && format !== 'ndjson') throw new StartupError(`The API cannot write ${format}.`);
  return (await batches.download(batchId, { format, fields, where, failed })).body ?? [];
}

/** Refuses a wrong field or condition before any wait, and gives the columns that `--append` adds. */
function checkedColumns(services: readonly Service[], options: LookupOptions): Column[] {
  rowFilter(options, services);
  return (
    options.fields?.map((name) => findColumn(name, services)) ??
    serviceColumns(services, options.reuseNetwork)
  );
}

/** Starts a batch or picks one up, follows it to its end, and prints what the options ask for. */
export async function printBatch(client: Sagather, targets: string[], options: LookupOptions): Promise<void> {
  const file = targets.join() === '-' ? '-' : options.file?.[0];
  const resumeWith = optionsToResume(options);
  const resumed = options.batch === undefined ? undefined : await client.batches.get(options.batch);
  const named = resumed ? { services: resumed.services.map(({ service }) => service).join() } : options;
  const asOptionsSay = (batch: Batch): Promise<Output> => outputOf(client, batch, options);
  if (resumed && options.rejected) return printRejected(client, resumed.batchId, options.format);
  if (resumed && !options.append) {
    // If one of its sources has been removed since, the API judges the fields when it exports.
    await chooseServices(client, named).then(
      (services) => checkedColumns(services, options),
      () => null,
    );
    return follow(client, resumed.batchId, resumeWith, asOptionsSay);
  }

  const services = await chooseServices(client, named);
  const columns = checkedColumns(services, options);
  const bytes = file !== undefined && options.append ? await readInput(file) : undefined;
  const table = bytes && (await readTable(bytes, options));
  const given = bytes ? { bytes } : file === undefined ? { targets } : { files: options.file ?? [file] };
  const batchId = resumed?.batchId ?? (await submit(client, given, services, options));
  if (options.rejected) return printRejected(client, batchId, options.format);
  return follow(
    client,
    batchId,
    resumeWith,
    table ? () => Promise.resolve(appended(client, batchId, table, columns)) : asOptionsSay,
  );
}

function optionsToResume({
  format,
  summary,
  append,
  file,
  column = [],
  extract,
  proxies,
  fields,
  where = [],
  failed,
}: LookupOptions): string {
  const words = [
    ...(summary ? ['--summary'] : []),
    ...(append
      ? [
          '--append',
          '--file',
          file?.[0] ?? '-',
          ...column.flatMap((name) => ['--column', name]),
          ...(extract ? ['--extract'] : []),
          ...(extract === 'all' ? [extract] : []),
          ...(proxies ? ['--proxies', proxies.join()] : []),
        ]
      : []),
    ...(fields ? ['--fields', fields.join()] : []),
    ...where.flatMap((condition) => ['--where', condition]),
    ...(failed ? ['--failed'] : []),
    '--format',
    format ?? (summary ? 'text' : 'csv'),
  ];
  return words.map(shellWord).join(' ');
}

/** The batch goes on without us, so any way out says how to return. */
async function follow(
  { batches }: Sagather,
  batchId: string,
  resumeWith: string,
  output: (batch: Batch) => Promise<Output>,
): Promise<void> {
  const tellHowToReturn = (): void =>
    console.error(
      `\nThe batch goes on. Pick it up again with:\n  sagather lookup --batch ${batchId} ${resumeWith}`,
    );
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => {
      tellHowToReturn();
      process.exit(INTERRUPTED);
    });
  }
  const showProgress = createProgress();
  try {
    for await (const batch of batches.watch(batchId)) {
      showProgress(batch);
      if (batch.completedAt === null) continue;
      process.exitCode = batch.status === 'Completed' ? 0 : 1;
      for await (const piece of await output(batch)) await print(piece);
    }
  } catch (error) {
    tellHowToReturn();
    throw error;
  }
}
