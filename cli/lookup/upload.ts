import { basename } from 'node:path';
import type { AcceptedBatch, Sagather } from '../../client/index.js';
import { count, counted } from '../../domain/words.js';
import { csvLine } from '../../formats/file/csv.js';
import { print, withFlags } from '../terminal.js';
import type { Format, LookupOptions, Service } from './options.js';
import { readFiles, readingOf, type Files } from './read-files.js';
import { commandFor } from './resume.js';
import { sendCounts } from './send.js';

const MAX_FILE_NAME_LENGTH = 255;

function tellRejections({ batchId, rejected, rejectedCount }: AcceptedBatch, options: LookupOptions): void {
  for (const { line, reason } of rejected) console.error(`line ${line}: ${withFlags(reason)}`);
  if (rejectedCount > rejected.length)
    console.error(
      `and ${rejectedCount - rejected.length} more lines were rejected. List them with:\n  ${commandFor(batchId, options)} --rejected`,
    );
}

/** What the batch is known by. A pipe alone gives no name. */
function fileNameOf(paths: string[]): string | undefined {
  const names = paths.map((path) => (path === '-' ? 'stdin' : basename(path)));
  if (names.length === 0 || paths.join() === '-') return undefined;
  const all = names.join(', ');
  if (all.length <= MAX_FILE_NAME_LENGTH) return all;
  return `${all.slice(0, MAX_FILE_NAME_LENGTH - 30).toWellFormed()}… (${counted(names.length, 'file')})`;
}

/** Starts a batch of files or of targets, and tells how they were read, and what was rejected or left out. */
export async function submit(
  client: Sagather,
  given: Files | { targets: string[] },
  services: readonly Service[],
  options: LookupOptions,
): Promise<string> {
  const { proxies, expand, fresh, reuseNetwork, minHits, top, since, until } = options;
  const asked = {
    services: services.map(({ name }) => name),
    fresh,
    reuse: reuseNetwork ? ('network' as const) : undefined,
  };
  const paths = 'files' in given ? given.files : (options.file ?? []);
  const accepted = await ('targets' in given
    ? client.batches.submit({ ...asked, ...given, expand, minHits, top, since, until })
    : sendCounts(client, await readFiles(client, given, options), {
        ...asked,
        proxies,
        fileName: fileNameOf(paths),
      }));
  if (!options.rejected) tellRejections(accepted, options);
  // Of several files, each has been told of as it was read.
  if (!('targets' in given) && paths.length <= 1)
    for (const line of readingOf(accepted.readAs)) console.error(line);
  if (accepted.leftOut > 0)
    console.error(`Left out ${counted(accepted.leftOut, 'target')}, and kept ${count(accepted.accepted)}.`);
  return accepted.batchId;
}

/** Prints every rejected line that a batch keeps. */
export async function printRejected(
  { batches }: Sagather,
  batchId: string,
  format: Format = 'csv',
): Promise<void> {
  const { rejectedCount } = await batches.rejected(batchId, { limit: 1 });
  if (format === 'csv') await print(csvLine(['line', 'input', 'reason']));
  let printed = 0;
  for await (const { line, input, reason } of batches.rejectedLines(batchId)) {
    await print(
      format === 'csv' ? csvLine([line, input, reason]) : `${JSON.stringify({ line, input, reason })}\n`,
    );
    printed++;
  }
  if (printed < rejectedCount)
    console.error(
      `The batch keeps only these ${count(printed)} of its ${count(rejectedCount)} rejected lines.`,
    );
}
