import { openJson } from '../file/json.js';
import { rowSplitter, type SourceRow } from '../file/rows.js';
import { findLayout } from '../file/table.js';
import { linesOf, openAnyText, type Line, type Text } from '../file/text.js';
import { gunzipped } from '../file/unpack.js';
import { isZip, openWorkbook } from '../file/xlsx.js';
import { sameName } from './columns.js';
import { isComment } from './entries.js';

/** A file of any format as rows of cells, and as lines. Either may be read more than once. */
export interface Source {
  format: 'csv' | 'json' | 'ndjson' | 'xlsx';
  encoding: string;
  delimiter?: string;
  /** The file as text, unless it is a workbook. */
  text?: Text;
  /** The names of the columns, where no row gives them. */
  fields?: string[];
  rows: () => AsyncGenerator<SourceRow[]>;
  lines: () => AsyncGenerator<Line[]>;
}

export async function openSource(packed: Uint8Array, charset?: string, heading?: string): Promise<Source> {
  const bytes = await gunzipped(packed);
  if (isZip(bytes)) {
    const rows = await openWorkbook(bytes);
    return { format: 'xlsx', encoding: 'utf-8', rows, lines: rows };
  }
  const text = await openAnyText(bytes, charset);
  const { encoding, file } = text;
  const json = await openJson(text, heading);
  if (json) return { ...json, encoding, text, lines: json.rows };

  const isHeader = (cells: string[]): boolean =>
    heading !== undefined && cells.some((cell) => sameName(cell, heading));
  const { delimiter, declared } = await findLayout(file, { isHeader, isComment });
  const content = <T extends Line>(rows: T[]): T[] => (declared ? rows.filter(({ line }) => line > 1) : rows);
  return {
    format: 'csv',
    encoding,
    text,
    delimiter,
    async *rows() {
      const split = rowSplitter(delimiter, isComment);
      for await (const piece of file()) yield content(split(piece));
      yield content(split('', true));
    },
    async *lines() {
      for await (const lines of linesOf(file)) yield content(lines);
    },
  };
}
