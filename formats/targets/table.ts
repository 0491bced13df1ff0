import { nextTurn } from '../../domain/next-turn.js';
import type { SourceRow } from '../file/rows.js';
import { cellReader, isCommentRow, startsEmpty } from './cells.js';
import {
  ambiguousColumn,
  findHeader,
  hasOtherNames,
  isTable,
  nameOf,
  sameName,
  targetColumns,
  unknownColumn,
} from './columns.js';
import { isComment, kindOf } from './entries.js';
import { isHostsFile, lineFormatOf, type LineFormat } from './lines.js';
import { columnsOf, type TargetFileOptions } from './options.js';
import { readAll, SAMPLE_ROWS, sampleOf, shortened } from './sample.js';
import type { Source } from './source.js';
import { TargetList } from './target-list.js';

const HEADER_WITHIN_ROWS = 100;

interface Column {
  column: number;
  header?: SourceRow | undefined;
}

async function namedColumn({ rows, fields }: Source, name: string): Promise<Column> {
  const sample = await sampleOf(rows(), () => true);
  const isNamed = (cell: string): boolean => sameName(cell, name);
  if (fields) {
    // The field may first show far down the file.
    const pieces = rows();
    while (!fields.some(isNamed) && !(await pieces.next()).done);
    if (fields.some(isNamed))
      return { column: fields.includes(name) ? fields.indexOf(name) : fields.findIndex(isNamed) };
  } else if (!/^\d+$/.test(name)) {
    const header = sample.slice(0, HEADER_WITHIN_ROWS).find(({ cells }) => cells.some(isNamed));
    if (header) return { column: header.cells.findIndex(isNamed), header };
  }
  if (/^[1-9]\d{0,3}$/.test(name)) {
    const header = fields ? undefined : findHeader(sample.filter(({ text }) => !isComment(text)));
    return { column: Number(name) - 1, header };
  }
  throw unknownColumn(name, sample.find(({ text }) => !isComment(text)) ?? sample[0]);
}

/** The one column that holds the targets, or how to read a file that has no such column. */
async function findColumn({
  format,
  rows,
  lines,
  fields,
  delimiter,
}: Source): Promise<Column | LineFormat | 'addresses'> {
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
  return { column, header };
}

/** Reads the targets in the columns of a table or of JSON, or says how to read a file that has no such column. */
export async function readTable(
  source: Source,
  options: TargetFileOptions,
): Promise<TargetList | LineFormat | 'addresses'> {
  const { format, encoding, fields, delimiter } = source;
  const [name] = columnsOf(options);
  const extract = Boolean(options.extract);
  const found =
    name !== undefined ? await namedColumn(source, name) : extract ? 'addresses' : await findColumn(source);
  if (typeof found === 'string') return found;
  const column =
    fields?.[found.column] === '' ? null : nameOf(found.column, fields ?? found.header?.cells ?? []);
  const list = new TargetList({ format, column, encoding }, options);
  list.headerLine = found.header?.line;
  await readAll(
    list,
    source.rows(),
    cellReader(list, { ...found, delimiter, extract, isJson: fields !== undefined }),
  );
  return list;
}
