import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { ResultRow, Sagather, UploadQuery } from '../../client/index.js';
import { BAD_USAGE, messageOf, quote, StartupError } from '../../domain/errors.js';
import { print, printable } from '../terminal.js';
import type { Format } from './formats.js';
import { createProgress } from './progress.js';
import { summaryOfRow } from './summary.js';

const INTERRUPTED = 130;

/** Uploads a file, or stdin for `-`, and tells how it was read and which lines were rejected. */
export async function submitFile({ batches }: Sagather, file: string, query: UploadQuery): Promise<string> {
  const bytes = await (file === '-' ? buffer(process.stdin) : readFile(file)).catch((error: unknown) => {
    throw new StartupError(`The file cannot be read: ${messageOf(error)}`, BAD_USAGE);
  });
  const { batchId, rejected, rejectedCount, readAs } = await batches.upload(bytes, query);
  for (const { line, reason } of rejected) console.error(`line ${line}: ${printable(reason)}`);
  if (rejectedCount > rejected.length)
    console.error(`and ${rejectedCount - rejected.length} more lines were rejected`);
  const column = readAs.column === null ? '' : `, column ${quote(readAs.column)}`;
  console.error(printable(`Read as ${readAs.format}${column}, encoding ${readAs.encoding}.`));
  return batchId;
}

async function* textOf(rows: AsyncIterable<ResultRow>, format: 'text' | 'json'): AsyncGenerator<string> {
  let first = true;
  for await (const row of rows) {
    yield format === 'text'
      ? `${first ? '' : '\n'}${summaryOfRow(row)}`
      : `${first ? '[' : ','}\n${JSON.stringify(row)}`;
    first = false;
  }
  if (format === 'json') yield '\n]\n';
}

/** Follows a batch to its end and prints its rows. The batch goes on without us, so any way out says how to return. */
export async function printBatch({ batches }: Sagather, batchId: string, format: Format): Promise<void> {
  const tellHowToReturn = (): void =>
    console.error(
      `\nThe batch goes on. Pick it up again with:\n  sagather lookup --batch ${batchId} --format ${format}`,
    );
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => {
      tellHowToReturn();
      process.exit(INTERRUPTED);
    });
  }
  await batches.get(batchId);
  const showProgress = createProgress();
  try {
    for await (const batch of batches.watch(batchId)) {
      showProgress(batch);
      process.exitCode = batch.status === 'Completed' ? 0 : 1;
    }
    const output =
      format === 'csv' || format === 'ndjson'
        ? (await batches.download(batchId, { format })).body
        : textOf(batches.results(batchId), format);
    for await (const piece of (output ?? []) as AsyncIterable<string | Uint8Array>) await print(piece);
  } catch (error) {
    tellHowToReturn();
    throw error;
  }
}
