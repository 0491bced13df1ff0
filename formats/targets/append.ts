import { markedEncoding } from '../../domain/byte-order-mark.js';
import { Refusal } from '../../domain/errors.js';
import { csvCell } from '../file/csv.js';
import { decode, UNKNOWN_ENCODING } from '../file/encoding.js';
import type { SourceRow } from '../file/rows.js';
import { openText } from '../file/text.js';
import { gunzipped } from '../file/unpack.js';
import { isCommentRow } from './cells.js';
import { columnsOf, type TargetFileOptions } from './options.js';
import { openSource } from './source.js';
import { readTargetFile } from './target-file.js';

const LINES_PER_PIECE = 1000;

/** The new cells of a row that holds these targets. */
export type CellsFor = (targets: string[]) => unknown[];

/** A user's file, ready to be written out again with more columns. */
export interface Appendable {
  /** If not, the output has no line that names the new columns. */
  hasHeader: boolean;
  write(names: string[], cellsFor: CellsFor): Generator<string>;
}

const refuse = (message: string): Refusal => new Refusal('invalid', 'cannot_append', message);

/**
 * Reads a table so that each line can be given back as it is, with its quotes, spaces and delimiter. Any other text
 * becomes a table whose first column, `line`, holds each whole line.
 */
export async function openAppendable(packed: Uint8Array, options: TargetFileOptions): Promise<Appendable> {
  const targetsByLine = new Map<number, string[]>();
  function onTarget(line: number, target: string): void {
    if (!targetsByLine.get(line)?.push(target)) targetsByLine.set(line, [target]);
  }
  const bytes = await gunzipped(packed);
  const { readAs, headerLine } = await readTargetFile(bytes, { ...options, onTarget });
  const { format, encoding } = readAs;
  if (format === 'xlsx' || format === 'json' || format === 'ndjson')
    throw refuse(`Columns can be added to CSV and other text, and this file is ${format}. Save it as CSV.`);
  if (encoding === UNKNOWN_ENCODING)
    throw refuse(
      "The file's encoding cannot be told, so its text could not be given back as it is. Save it in UTF-8.",
    );

  const lines: string[] = [];
  for await (const piece of (await openText(bytes))())
    for (const line of piece.slice(0, -1).split('\n')) lines.push(line);
  const start = await decode(bytes, encoding, false).next();
  const newline = /\r\n/.test(String(start.value)) ? '\r\n' : '\n';
  // The output is UTF-8, which a spreadsheet tells from an older encoding only by this mark.
  const mark = encoding === 'utf-8' && !markedEncoding(bytes) ? '' : '\ufeff';

  const source = await openSource(bytes, undefined, columnsOf(options)[0]);
  const delimiter = format === 'csv' ? (source.delimiter ?? ',') : ',';
  const rows: SourceRow[] = [];
  if (format === 'csv') for await (const piece of source.rows()) for (const row of piece) rows.push(row);
  const isData = (row: SourceRow): boolean =>
    row.line === headerLine ||
    targetsByLine.has(row.line) ||
    !(row.fault ?? (row.line < (headerLine ?? 0) || isCommentRow(row, delimiter)));
  const table = new Map(rows.filter(isData).map((row) => [row.line, row]));
  const width = [...table.values()].reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const joined = (cells: unknown[]): string =>
    cells.map((cell) => delimiter + csvCell(cell, delimiter)).join('');

  function* extendedLines(names: string[], cellsFor: CellsFor): Generator<string> {
    const cellsAt = (line: number): string =>
      joined(line === headerLine ? names : cellsFor(targetsByLine.get(line) ?? []));
    if (format !== 'csv') {
      yield `line${joined(names)}`;
      for (const [index, text] of lines.entries()) yield csvCell(text) + cellsAt(index + 1);
      return;
    }
    for (let line = 1; line <= lines.length; line++) {
      const row = table.get(line);
      if (!row) {
        yield lines[line - 1] ?? '';
        continue;
      }
      const padding = delimiter.repeat(width - row.cells.length);
      yield row.text.replaceAll('\n', newline) + padding + cellsAt(line);
      line += row.text.split('\n').length - 1;
    }
  }

  return {
    hasHeader: format !== 'csv' || headerLine !== undefined,
    *write(names, cellsFor) {
      let [piece, count] = [mark, 0];
      for (const line of extendedLines(names, cellsFor)) {
        piece += line + newline;
        if (++count % LINES_PER_PIECE > 0) continue;
        yield piece;
        piece = '';
      }
      yield piece;
    },
  };
}
