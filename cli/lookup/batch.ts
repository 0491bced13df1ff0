import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { Batch, Sagather } from '../../client/index.js';
import { openAppendable } from '../../formats/targets/append.js';
import { rowFilter } from '../../domain/batch/filter.js';
import { groupField, Grouping } from '../../domain/batch/group.js';
import { rowOrder } from '../../domain/batch/sort.js';
import { BAD_USAGE, messageOf, StartupError } from '../../domain/errors.js';
import { findColumn, serviceColumns, type Column } from '../../domain/lookup/table.js';
import type { LocalService } from '../local/attach.js';
import { print } from '../terminal.js';
import { appended } from './append.js';
import { MATCHED, type LookupOptions, type Service } from './options.js';
import { outputOf, type Output } from './output.js';
import { createProgress } from './progress.js';
import { proxyTest } from './read-files.js';
import { howToResume } from './resume.js';
import { chooseServices } from './services.js';
import { printRejected, submit } from './upload.js';

const INTERRUPTED = 130;

const readInput = (file: string): Promise<Buffer<ArrayBuffer>> =>
  (file === '-' ? buffer(process.stdin) : readFile(file)).catch((error: unknown) => {
    throw new StartupError(`The file cannot be read: ${messageOf(error)}`, BAD_USAGE);
  });

/** Refuses a wrong field or condition before any wait, and gives the columns that `--append` adds. */
function checkedColumns(services: readonly Service[], options: LookupOptions): Column[] {
  const { sort, groupBy } = options;
  rowFilter(options, services);
  if (groupBy !== undefined) {
    options.fields?.forEach(groupField);
    return [new Grouping(groupBy, services, sort).column];
  }
  if (sort !== undefined) rowOrder(sort, services);
  return (
    options.fields?.map((name) => findColumn(name, services)) ??
    serviceColumns(services, options.reuseNetwork)
  );
}

/** Starts a batch or picks one up, follows it to its end, and prints what the options ask for. */
export async function printBatch(
  client: Sagather,
  targets: string[],
  options: LookupOptions,
  local: LocalService | undefined,
): Promise<void> {
  const file = options.file?.[0];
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
    return follow(client, resumed.batchId, { options, local }, asOptionsSay);
  }

  const services = await chooseServices(client, named);
  const columns = checkedColumns(services, options);
  const bytes = file !== undefined && options.append ? await readInput(file) : undefined;
  const table =
    bytes && (await openAppendable(bytes, { ...options, isProxy: await proxyTest(client, options.proxies) }));
  const given = bytes ? { bytes } : file === undefined ? { targets } : { files: options.file ?? [file] };
  const batchId = resumed?.batchId ?? (await submit(client, given, services, options));
  if (options.rejected) return printRejected(client, batchId, options.format);
  return follow(
    client,
    batchId,
    { options, local },
    table ? () => Promise.resolve(appended(client, batchId, table, columns)) : asOptionsSay,
  );
}

/** The batch outlives the command, so any way out says how to return. */
async function follow(
  { batches }: Sagather,
  batchId: string,
  { options, local }: { options: LookupOptions; local: LocalService | undefined },
  output: (batch: Batch) => Promise<Output>,
): Promise<void> {
  const tellHowToReturn = (): void => console.error(`\n${howToResume(batchId, options, local)}`);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.prependListener(signal, () => {
      tellHowToReturn();
      process.exit(INTERRUPTED);
    });
  }
  const { exitCode, where, failed } = options;
  const showProgress = createProgress();
  try {
    for await (const batch of batches.watch(batchId)) {
      showProgress(batch);
      if (batch.completedAt === null) continue;
      // The code is settled first, since a reader such as `head` may end the command while it prints.
      if (batch.status !== 'Completed') process.exitCode = 1;
      else if (exitCode && (await batches.page(batchId, { where, failed, limit: 1 })).items.length > 0)
        process.exitCode = MATCHED;
      for await (const piece of await output(batch)) await print(piece);
    }
  } catch (error) {
    tellHowToReturn();
    throw error;
  }
}
