import { quote, Refusal } from '../../domain/errors.js';
import { decode } from './encoding.js';
import { joinPath, jsonRecords, type JsonRecord } from './json-records.js';
import type { SourceRow } from './rows.js';
import { linesOf, type Text } from './text.js';

/** Each costs an exception, which takes as long as reading twenty good entries. */
const MAX_INVALID_ENTRIES = 10_000;
const MAX_FIELDS = 500;
const MAX_PATH_LENGTH = 200;
const MAX_DEPTH = 32;
const JSON_START = /^\s*(?:\{\s*["}]|\[\s*(?:["{\]]|\[\s*["{[]|(?:null|true|false|-?\d+)\s*,))/;
const FIRST_OF_SEVERAL_LINES = /^\s*([^\r\n]*)[\r\n]\s*\S/;

export interface JsonTable {
  format: 'json' | 'ndjson';
  /** The path of each column. It grows as rows are read. A bare string has the path `''`. */
  fields: string[];
  rows: () => AsyncGenerator<SourceRow[]>;
}

/** Tells JSON from a log or a list whose lines start with a bracket. */
export function jsonFormatOf(start: string): JsonTable['format'] | undefined {
  if (!JSON_START.test(start)) return undefined;
  try {
    JSON.parse(FIRST_OF_SEVERAL_LINES.exec(start.trim())?.[1] ?? '');
    return 'ndjson';
  } catch {
    return 'json';
  }
}

/** Visits each string, number and boolean in a value, with its path. The entries of an array share theirs. */
export function visitLeaves(
  value: unknown,
  path: string,
  visit: (path: string, text: string) => void,
  depth = 0,
): void {
  if (value === null || depth > MAX_DEPTH || path.length > MAX_PATH_LENGTH) return;
  if (Array.isArray(value)) for (const each of value) visitLeaves(each, path, visit, depth + 1);
  else if (typeof value === 'object')
    for (const [key, each] of Object.entries(value)) visitLeaves(each, joinPath(path, key), visit, depth + 1);
  else
    visit(path, typeof value === 'string' ? value.replaceAll('\0', '\ufffd').trim() : JSON.stringify(value));
}

/** JSON as a table with a column for each path. The values of an array share a cell, one a line. */
export async function openJson(
  text: Text,
  wanted: string | readonly string[] = [],
): Promise<JsonTable | undefined> {
  const pieces = (): AsyncGenerator<string> => decode(text.bytes, text.decoder, false);
  let start = '';
  for await (start of pieces()) break;
  const format = jsonFormatOf(start);
  if (!format) return undefined;

  const fields: string[] = [];
  const columns = new Map<string, number>();
  const wantedPaths = new Set([wanted].flat());

  function fill(cells: string[], path: string, cell: string): void {
    if (!columns.has(path) && (fields.length < MAX_FIELDS || wantedPaths.has(path)))
      columns.set(path, fields.push(path) - 1);
    const column = columns.get(path);
    if (column === undefined) return;
    while (cells.length < column) cells.push('');
    cells[column] = cells[column] ? `${cells[column]}\n${cell}` : cell;
  }

  function rowOf({ line, path, text: source }: JsonRecord): SourceRow {
    const row: SourceRow = { line, cells: [], text: source.replaceAll('\0', '\ufffd') };
    try {
      visitLeaves(JSON.parse(row.text), path, (field, cell) => {
        fill(row.cells, field, cell);
      });
    } catch {
      row.fault = 'This is not valid JSON.';
    }
    return row;
  }

  /** What is left of a file that is one array. */
  const isFrame = (record: JsonRecord): boolean => format === 'json' && record.text === '[]';

  async function* rows(): AsyncGenerator<SourceRow[]> {
    let invalid = 0;
    function limited(record: JsonRecord): SourceRow {
      const row = rowOf(record);
      if (!row.fault || ++invalid <= MAX_INVALID_ENTRIES) return row;
      const message = `More than ${MAX_INVALID_ENTRIES.toLocaleString('en')} entries are not valid JSON. Line ${row.line} has ${quote(row.text)}.`;
      throw new Refusal('invalid', 'invalid_json', message);
    }
    if (format === 'json') {
      for await (const records of jsonRecords(pieces()))
        yield records.filter((each) => !isFrame(each)).map(limited);
    } else {
      for await (const lines of linesOf(text.file)) yield lines.map((each) => limited({ ...each, path: '' }));
    }
  }
  return { format, fields, rows };
}
