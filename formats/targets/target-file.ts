import { readLog } from '../logs/log-file.js';
import { extractAll } from './indicators/extract-all.js';
import { readIntelJson } from './indicators/intel-json.js';
import { reportSigns } from './indicators/report-signs.js';
import { readReport } from './indicators/report.js';
import { readTypedTable } from './indicators/typed-table.js';
import { listReader, textReader, type LineFormat } from './lines.js';
import { columnsOf, type TargetFileOptions } from './options.js';
import { readAll } from './sample.js';
import { openSource, type Source, type TargetFile } from './source.js';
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
async function readByKind(source: Source, options: TargetFileOptions): Promise<TargetList> {
  const mayGuess = !options.extract && columnsOf(options).length === 0;
  const known =
    (mayGuess ? await readIntelJson(source, options) : undefined) ??
    (options.extract ? undefined : await readTypedTable(source, options)) ??
    (await readLog(source, options));
  if (known) return known;
  if (options.extract === 'all') return extractAll(source, options);

  // The commas and bars of prose must not make a table of it.
  const report = mayGuess ? await reportSigns(source) : undefined;
  if (report && !report.mayBeTable) return readReport(source, options, report);
  const found = await readTable(source, options);
  if (typeof found !== 'string') return found;
  return report ? readReport(source, options, report) : readLines(source, found, options);
}

export async function readTargets(source: Source, options: TargetFileOptions): Promise<TargetList> {
  return (await readByKind(source, options)).finish();
}

/** Reads the targets of a list, a table, JSON, a hosts file or a log, as people save them. */
export async function readTargetFile(file: TargetFile, options: TargetFileOptions): Promise<TargetList> {
  return readTargets(await openSource(file, options.charset, columnsOf(options)[0]), options);
}
