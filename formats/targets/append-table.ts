import { markedEncoding } from '../../domain/byte-order-mark.js';
import { csvCell } from '../file/csv.js';
import type { SourceRow } from '../file/rows.js';
import { headOf } from '../file/bytes.js';
import type { Text } from '../file/text.js';
import { allRows, inPieces, newlineOf, type Appendable, type CellsFor, type Located } from './appendable.js';
import { isCommentRow } from './cells.js';

/** The output is UTF-8, which a spreadsheet tells from an older encoding only by this mark. */
const MARK = '\ufeff';
/** A minus sign in front of a number starts no formula. */
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?(?:E[+-]?\d+)?$/i;

const markFor = ({ encoding, bytes }: Text): string =>
  encoding === 'utf-8' && !markedEncoding(headOf(bytes)) ? '' : MARK;

/** Where a row has several targets, one without a value keeps its place in the list. */
const withGaps = (cell: unknown): unknown =>
  Array.isArray(cell) ? cell.map((each: unknown) => each ?? '') : cell;

const joined = (cells: unknown[], delimiter = ','): string =>
  cells.map((cell) => delimiter + csvCell(withGaps(cell), delimiter)).join('');

/** Gives what follows each row, which is nothing for a title, a comment or a row that could not be read. */
function rowEndings(
  { source: { delimiter = ',' }, list: { headerLine }, targets }: Located,
  rows: SourceRow[],
  names: string[],
  cellsFor: CellsFor,
): (row: SourceRow) => string {
  const isData = (row: SourceRow): boolean =>
    row.line === headerLine ||
    targets.has(row.line) ||
    !(row.fault ?? (row.line < (headerLine ?? 0) || isCommentRow(row, delimiter)));
  const width = rows.reduce((most, row) => (isData(row) ? Math.max(most, row.cells.length) : most), 0);
  return (row) => {
    if (!isData(row)) return '';
    const cells = row.line === headerLine ? names : cellsFor(targets.get(row.line) ?? []);
    return delimiter.repeat(width - row.cells.length) + joined(cells, delimiter);
  };
}

/** An export that is read as a log is a table too. A log that names its fields in a comment, as W3C does, is not. */
export async function isTable({ source, list: { readAs, headerLine } }: Located): Promise<boolean> {
  if (readAs.format === 'csv') return true;
  if (headerLine === undefined) return false;
  for await (const rows of source.rows()) {
    const header = rows.find(({ line }) => line >= headerLine);
    if (header) return header.cells.length > 1 && !/^#fields/i.test(header.text);
  }
  return false;
}

/** Gives each line of a CSV file back as it is, with its quotes, spaces and delimiter. */
export async function appendableTable(located: Located, text: Text, lines: string[]): Promise<Appendable> {
  const rows = await allRows(located.source);
  const newline = newlineOf(text);
  function* extended(endingOf: (row: SourceRow) => string): Generator<string> {
    let next = 0;
    for (let line = 1; line <= lines.length; line++) {
      const row = rows[next];
      if (row?.line !== line) {
        yield lines[line - 1] ?? '';
        continue;
      }
      const height = row.text.split('\n').length;
      yield lines.slice(line - 1, line - 1 + height).join(newline) + endingOf(row);
      line += height - 1;
      next++;
    }
  }
  return {
    hasHeader: located.list.headerLine !== undefined,
    write: (names, cellsFor) =>
      inPieces(extended(rowEndings(located, rows, names, cellsFor)), newline, markFor(text)),
  };
}

/** Writes a workbook's sheet as CSV that a spreadsheet opens. */
export async function appendableSheet(located: Located): Promise<Appendable> {
  const rows = await allRows(located.source);
  const cellOf = (cell: string): string => (NEGATIVE_NUMBER.test(cell) ? cell : csvCell(cell));
  function* extended(endingOf: (row: SourceRow) => string): Generator<string> {
    for (const row of rows) yield row.cells.map(cellOf).join() + endingOf(row);
  }
  return {
    hasHeader: located.list.headerLine !== undefined,
    write: (names, cellsFor) => inPieces(extended(rowEndings(located, rows, names, cellsFor)), '\r\n', MARK),
  };
}

/** Makes a table whose first column, `line`, holds each whole line. */
export function appendableLines({ targets }: Located, text: Text, lines: string[]): Appendable {
  function* extended(names: string[], cellsFor: CellsFor): Generator<string> {
    yield `line${joined(names)}`;
    for (const [index, line] of lines.entries())
      yield csvCell(line) + joined(cellsFor(targets.get(index + 1) ?? []));
  }
  return {
    hasHeader: true,
    write: (names, cellsFor) => inPieces(extended(names, cellsFor), newlineOf(text), markFor(text)),
  };
}
