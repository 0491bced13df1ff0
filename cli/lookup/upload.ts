import { basename } from 'node:path';
import type { AcceptedBatch, ReadAs, Sagather } from '../../client/index.js';
import { notesOn } from '../../domain/batch/describe.js';
import { readAsOf } from '../../domain/batch/read-as.js';
import { quote } from '../../domain/errors.js';
import { count } from '../../domain/words.js';
import { csvLine } from '../../formats/file/csv.js';
import { print, printable, withFlags } from '../terminal.js';
import type { Format, LookupOptions, Service } from './options.js';

function tellRejections({ batchId, rejected, rejectedCount }: AcceptedBatch): void {
  for (const { line, reason } of rejected) console.error(`line ${line}: ${withFlags(reason)}`);
  if (rejectedCount > rejected.length)
    console.error(
      `and ${rejectedCount - rejected.length} more lines were rejected. List them with:\n  sagather lookup --batch ${batchId} --rejected`,
    );
}

function tellReading(readAs: ReadAs): void {
  const { format, layout, column, encoding, otherColumns, warnings } = readAs;
  const how = [format, layout && `layout ${layout}`, column !== null && `column ${quote(column)}`];
  const lines = [
    `Read as ${how.filter(Boolean).join(', ')}, encoding ${encoding}.`,
    ...notesOn(readAs),
    ...(otherColumns.length > 0 ? [`--column could also choose ${otherColumns.map(quote).join(', ')}.`] : []),
  ];
  for (const line of lines) console.error(printable(line));
  for (const warning of warnings) console.error(`Warning: ${withFlags(warning)}`);
}

/** Starts a batch of a file's bytes or of targets, and tells how they were read and which lines were rejected. */
export async function submit(
  { batches }: Sagather,
  given: Buffer<ArrayBuffer> | string[],
  services: readonly Service[],
  options: LookupOptions,
): Promise<string> {
  const { column, extract, timezone, proxies, expand, fresh, reuseNetwork } = options;
  const file = options.file?.[0];
  const asked = {
    services: services.map(({ name }) => name),
    fresh,
    expand,
    reuse: reuseNetwork ? ('network' as const) : undefined,
  };
  const fileName = file === undefined || file === '-' ? undefined : basename(file);
  const accepted = await (Array.isArray(given)
    ? batches.submit({ ...asked, targets: given })
    : batches.upload(given, { ...asked, fileName, column, extract, timezone, proxies }));
  if (!options.rejected) tellRejections(accepted);
  // An API of an older release says less.
  if (!Array.isArray(given)) tellReading(readAsOf(accepted.readAs));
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
