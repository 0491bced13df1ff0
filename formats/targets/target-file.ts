import type { SourceRow } from '../file/rows.js';
import type { Line } from '../file/text.js';
import { nextTurn } from '../../domain/next-turn.js';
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
import { isHostsFile, lineFormatOf, listReader, textReader, type LineFormat } from './lines.js';
import { openSource, type Source } from './source.js';
import { TargetList, type ListOptions } from './target-list.js';

const SAMPLE_ROWS = 1000;
const SAMPLE_LENGTH = 128 * 1024;
const SAMPLE_TEXT_LENGTH = 2048;
const HEADER_WITHIN_ROWS = 100;

export interface TargetFileOptions extends ListOptions {
  charset?: string | undefined;
  /** A header, a number from 1, or a JSON field with dots for nesting. */
  column?: string | undefined;
  /** Takes every address in the text, or in the text of `column`. */
  extract?: boolean | undefined;
}

interface Column {
  column: number;
  header?: SourceRow | undefined;
}

/** The first words of a long text tell as much about its kind as all of them. */
const shortened = (text: string): string =>
  text.length > SAMPLE_TEXT_LENGTH
    ? text.slice(0, SAMPLE_TEXT_LENGTH).replace(/[\s,;|][^\s,;|]*$/, '')
    : text;

async function sampleOf<T extends Line>(pieces: AsyncIterable<T[]>, keep: (row: T) => boolean): Promise<T[]> {
  const sample: T[] = [];
  let length = 0;
  for await (const rows of pieces) {
    for (const row of rows) {
      if (!keep(row)) continue;
      length += row.text.length;
      if (sample.push({ ...row, text: shortened(row.text) }) >= SAMPLE_ROWS || length > SAMPLE_LENGTH)
        return sample;
    }
  }
  return sample;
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

async function readAll<T extends Line>(
  list: TargetList,
  pieces: AsyncIterable<T[]>,
  read: (row: T) => void,
): Promise<void> {
  for await (const rows of pieces) {
    list.firstLine ??= rows[0];
    let length = 0;
    for (const row of rows) {
      read(row);
      // A piece of a workbook can stand for far more text than it holds.
      if ((length += row.text.length) < SAMPLE_LENGTH) continue;
      length = 0;
      await nextTurn();
    }
  }
}

/** Reads the targets of a list, a table, JSON, a hosts file or a log, as people save them. */
export async function readTargetFile(
  bytes: Uint8Array,
  { charset, column: name, extract = false, ...options }: TargetFileOptions,
): Promise<TargetList> {
  const source = await openSource(bytes, charset, name);
  const { format, encoding, fields, delimiter } = source;
  const found =
    name !== undefined ? await namedColumn(source, name) : extract ? 'addresses' : await findColumn(source);

  if (typeof found === 'string') {
    const kind = found === 'addresses' ? 'text' : found;
    const list = new TargetList(
      { format: format === 'csv' ? kind : format, column: null, encoding },
      options,
    );
    await readAll(
      list,
      source.lines(),
      kind === 'text' ? textReader(list, found === 'addresses') : listReader(list, kind),
    );
    return list.finish();
  }
  const column =
    fields?.[found.column] === '' ? null : nameOf(found.column, fields ?? found.header?.cells ?? []);
  const list = new TargetList({ format, column, encoding }, options);
  list.headerLine = found.header?.line;
  await readAll(
    list,
    source.rows(),
    cellReader(list, { ...found, delimiter, extract, isJson: fields !== undefined }),
  );
  return list.finish();
}
