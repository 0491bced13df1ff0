import { Refusal } from '../../domain/errors.js';
import { headOf, type Bytes, type StreamedBytes } from '../file/bytes.js';
import { isBlank } from '../file/encoding.js';
import { openJson } from '../file/json.js';
import { rowSplitter, type SourceRow } from '../file/rows.js';
import { isZippedDocument, refuseBinary } from '../file/signatures.js';
import { findLayout } from '../file/table.js';
import { linesOf, openAnyText, type Line, type Text } from '../file/text.js';
import { gunzipped, isGzip, whole } from '../file/unpack.js';
import { openWorkbook } from '../file/xlsx.js';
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

/** Wraps each way of reading a file, for a caller that wants to keep what was read. */
type Keep = <T>(read: () => AsyncGenerator<T>) => () => AsyncGenerator<T>;

/** The code is that of any other file without a target, so that a program need know only one. */
const empty = (what: string): Refusal =>
  new Refusal('invalid', 'no_targets', `${what} is empty. Give one IP address or domain a line.`, {
    details: [],
  });

async function hasRows(pieces: AsyncIterable<SourceRow[]>): Promise<boolean> {
  for await (const rows of pieces) if (rows.length > 0) return true;
  return false;
}

/** A file that is streamed comes without its gzip. */
export type TargetFile = Uint8Array | (StreamedBytes & { wasGzipped: boolean });

/** What to do with a file that is too large for an upload. */
export const USE_THE_COMMAND = 'The command reads a log or a list of any size: sagather lookup --file FILE';

async function contentOf(file: TargetFile): Promise<Bytes> {
  if (file instanceof Uint8Array) return gunzipped(file, USE_THE_COMMAND);
  // A ZIP archive is read from its end.
  return file.head[0] === 0x50 && file.head[1] === 0x4b && file.head[2] === 3 ? whole(file.chunks()) : file;
}

export async function openSource(
  packed: TargetFile,
  charset?: string,
  heading?: string,
  keep: Keep = (read) => read,
): Promise<Source> {
  const bytes = await contentOf(packed);
  if (bytes instanceof Uint8Array && isZippedDocument(bytes)) {
    const rows = keep(await openWorkbook(bytes));
    if (!(await hasRows(rows()))) throw empty("The workbook's first sheet");
    return { format: 'xlsx', encoding: 'utf-8', rows, lines: rows };
  }
  const gzipped = packed instanceof Uint8Array ? isGzip(packed) : packed.wasGzipped;
  refuseBinary(headOf(bytes), { into: '| sagather lookup -', gzipped });
  const opened = await openAnyText(bytes, charset);
  if (await isBlank(bytes, opened.decoder)) throw empty('The file');
  const text = { ...opened, file: keep(opened.file) };
  const { encoding, file } = text;
  const json = await openJson(text, heading);
  if (json) {
    const rows = keep(json.rows);
    return { ...json, encoding, text, rows, lines: rows };
  }

  const isHeader = (cells: string[]): boolean =>
    heading !== undefined && cells.some((cell) => sameName(cell, heading));
  const { delimiter, declared } = await findLayout(file, { isHeader, isComment });
  const content = <T extends Line>(rows: T[]): T[] => (declared ? rows.filter(({ line }) => line > 1) : rows);
  return {
    format: 'csv',
    encoding,
    text,
    delimiter,
    rows: keep(async function* () {
      const split = rowSplitter(delimiter, isComment);
      for await (const piece of file()) yield content(split(piece));
      yield content(split('', true));
    }),
    async *lines() {
      for await (const lines of linesOf(file)) yield content(lines);
    },
  };
}
