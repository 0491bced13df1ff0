import { readLog } from '../logs/log-file.js';
import { listReader, textReader, type LineFormat } from './lines.js';
import { columnsOf, type TargetFileOptions } from './options.js';
import { readAll } from './sample.js';
import { openSource, type Source } from './source.js';
import { readTable } from './table.js';
import { TargetList } from './target-list.js';

async function readLines(
  source: Source,
  how: LineFormat | 'addresses',
  options: TargetFileOptions,
): Promise<TargetList> {
  const { format, encoding } = source;
  const kind = how === 'addresses' ? 'text' : how;
  const list = new TargetList({ format: format === 'csv' ? kind : format, encoding }, options);
  await readAll(
    list,
    source.lines(),
    kind === 'text' ? textReader(list, how === 'addresses') : listReader(list, kind),
  );
  return list;
}

/** Offers a file to each reader in turn, from the one that knows most about its files to the one that knows least. */
export async function readTargets(source: Source, options: TargetFileOptions): Promise<TargetList> {
  const found = (await readLog(source, options)) ?? (await readTable(source, options));
  return (typeof found === 'string' ? await readLines(source, found, options) : found).finish();
}

/** Reads the targets of a list, a table, JSON, a hosts file or a log, as people save them. */
export async function readTargetFile(bytes: Uint8Array, options: TargetFileOptions): Promise<TargetList> {
  return readTargets(await openSource(bytes, options.charset, columnsOf(options)[0]), options);
}
