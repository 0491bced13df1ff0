import { nextTurn } from '../../domain/next-turn.js';
import type { SourceRow } from '../file/rows.js';
import { cellReader, isCommentRow, startsEmpty } from './cells.js';
import {
  ambiguousColumn,
  findHeader,
  hasOtherNames,
  isResultExport,
  isTable,
  nameWithPath,
  targetColumns,
} from './columns.js';
import { isComment, kindOf } from './entries.js';
import { isHostsFile, lineFormatOf, type LineFormat } from './lines.js';
import { namedColumns, type Choice } from './named-columns.js';
import { columnsOf, type TargetFileOptions } from './options.js';
import { OtherColumns } from './other-columns.js';
import { readAll, SAMPLE_ROWS, sampleOf, shortened } from './sample.js';
import type { Source } from './source.js';
import { TargetList } from './target-list.js';
import { findRowTimes } from './time-columns.js';

/** The one column that holds the targets, or how to read a file that has no such column. */
async function findColumn({
  format,
  rows,
  lines,
  fields,
  delimiter,
}: Source): Promise<Choice | LineFormat | 'addresses'> {
  const someLines = fields ? [] : await sampleOf(lines(), ({ text }) => !isComment(text));
  if (isHostsFile(someLines)) return 'hosts';

  let sample = await sampleOf(rows(), (row) => !row.fault && !isCommentRow(row, delimiter));
  sample = sample.map((row) => ({ ...row, cells: row.cells.slice(0, SAMPLE_ROWS).map(shortened) }));
  // Where lines start with their target, one that starts with a semicolon is a comment.
  if (sample.some(({ cells }) => kindOf(cells[0] ?? '') === 'address'))
    sample = sample.filter((row) => !startsEmpty(row, delimiter));
  const header = fields ? undefined : findHeader(sample);
  const data = sample.filter(({ line }) => line > (header?.line ?? 0));
  const headings = fields ?? header?.cells ?? [];
  if (isResultExport(headings)) return { columns: [{ index: headings.indexOf('target') }], header };
  await nextTurn();
  const columns = targetColumns(data, headings);
  await nextTurn();

  const [column, rival] = columns;
  if (fields && column === undefined) return 'text';
  if (column === undefined && hasOtherNames(headings)) return 'addresses';
  const isOneColumn = format === 'xlsx' && rival === undefined;
  if (column === undefined || !(fields ?? (isOneColumn || isTable(data, header, columns))))
    return lineFormatOf(someLines);
  if (rival !== undefined) throw ambiguousColumn(columns, headings, data[0]);
  return { columns: [{ index: column }], header };
}

/** Reads the targets in the columns of a table or of JSON, or says how to read a file that has no such column. */
export async function readTable(
  source: Source,
  options: TargetFileOptions,
): Promise<TargetList | LineFormat | 'addresses'> {
  const { format, encoding, fields, delimiter } = source;
  const names = columnsOf(options);
  const extract = Boolean(options.extract);
  const choice =
    names.length > 0 ? await namedColumns(source, names) : extract ? 'addresses' : await findColumn(source);
  if (typeof choice === 'string') return choice;
  const { columns, header } = choice;
  const headings = fields ?? header?.cells ?? [];
  const named = columns.filter(({ index, path }) => path !== undefined || fields?.[index] !== '');
  const column = named.map((each) => nameWithPath(each, headings)).join(', ') || null;
  const list = new TargetList({ format, column, encoding }, options);
  list.headerLine = header?.line;

  const isData = (row: SourceRow): boolean =>
    row.line > (header?.line ?? 0) && !row.fault && !isCommentRow(row, delimiter);
  const hasTarget = (row: SourceRow): boolean => isData(row) && columns.some(({ index }) => row.cells[index]);
  const sample = await sampleOf(source.rows(), hasTarget);
  const timesOf = await findRowTimes(list, source, { sample, headings }, options);
  const read = cellReader(list, {
    columns,
    header,
    timesOf,
    delimiter,
    extract,
    isJson: fields !== undefined,
  });
  const others = new OtherColumns(list, columns, headings);
  await readAll(list, source.rows(), (row) => {
    read(row);
    if (isData(row)) others.add(row);
  });
  list.readAs.otherColumns = others.names();
  if (names.length === 0 && !isResultExport(headings)) others.refuseBystander();
  return list;
}
