import type { SourceRow } from '../../file/rows.js';
import { findHeader } from '../columns.js';
import { isComment, isSure, kindOf } from '../entries.js';
import { shortened } from '../sample.js';
import { partsOf } from './typed.js';
import { isFileName, isHash, roleOf, type Role } from './types.js';

const MAX_COLUMNS = 100;
const HEADER_WITHIN_ROWS = 100;
const TYPE_HEADING =
  /^(?:indicator|ioc|entity|observable|attribute|artifact|data|value)?(?:type|kind)$|^(?:indicator|ioc)s?$|^typeof/;
const VALUE_HEADING = /^(?:indicator|ioc|entity|observable|attribute|artifact)?(?:value|data|hash|s)?$/;

export interface TypedColumns {
  /** Absent where the values of several kinds share a column without types. */
  type: number | undefined;
  value: number;
  /** The further columns that hold targets. */
  others: number[];
  headings: string[];
  header: SourceRow | undefined;
}

/** A heading without its spelling, and without the path before a JSON field's own name. */
export const keyOf = (heading = ''): string =>
  heading
    .slice(heading.lastIndexOf('.') + 1)
    .toLowerCase()
    .replace(/[^a-z]/g, '');

const isValueHeading = (heading = ''): boolean => keyOf(heading) !== '' && VALUE_HEADING.test(keyOf(heading));

/** Markdown marks a cell as code or as bold. */
export const unmarked = (cell = ''): string => /^(`|\*\*)([^`]+)\1$/.exec(cell)?.[2]?.trim() ?? cell;

const firstIn = (cell = ''): string => unmarked(shortened(cell).split('\n', 1)[0]);
const roleIn = (cell: string | undefined): Role => roleOf(firstIn(cell).split('|', 1)[0] ?? '');

function kindIn({ cells }: SourceRow, type: number, column: number): ReturnType<typeof kindOf> {
  const [part] = partsOf({ type: firstIn(cells[type]), value: firstIn(cells[column]) });
  return kindOf(part?.value.split(/[\s|]/, 1)[0] ?? '');
}

/** The column that holds what the types say: a target beside `domain`, and no address beside `sha256`. */
function valueColumn(
  rows: SourceRow[],
  type: number,
  headings: string[],
): Omit<TypedColumns, 'header'> | undefined {
  const network = rows.filter(({ cells }) => roleIn(cells[type]) === 'network').slice(0, HEADER_WITHIN_ROWS);
  const rest = rows.filter(({ cells }) => ['file', 'other'].includes(roleIn(cells[type]) ?? ''));
  const hasFiles = rest.some(({ cells }) => roleIn(cells[type]) === 'file');
  const width = Math.min(MAX_COLUMNS, Math.max(...rows.map(({ cells }) => cells.length)));
  const columns = Array.from({ length: width }, (_, index) => index).filter((index) => index !== type);
  const holding = columns.filter(
    (column) => 2 * network.filter((row) => kindIn(row, type, column)).length > network.length,
  );
  const isNamed = (column: number): boolean => isValueHeading(headings[column]);
  const fits = (column: number): boolean =>
    rest.length > 0 && 2 * rest.filter((row) => kindIn(row, type, column) === 'address').length < rest.length;
  const fitting = holding.filter(fits);
  const isPlainly =
    network.length > 0 || hasFiles || rows.some(({ cells }) => roleIn(cells[type]) === 'path');
  const value =
    holding.find(isNamed) ??
    (fitting.length === 1 && hasFiles ? fitting[0] : undefined) ??
    (isPlainly && holding.length === 0 ? columns.find(isNamed) : undefined);
  if (value === undefined) return undefined;
  const others = holding.filter(
    (column) => column !== value && network.some((row) => isSure(kindIn(row, type, column))),
  );
  return { type, value, others, headings };
}

/** The one column with targets, if its heading is that of indicators and it holds files or hashes too. */
function mixedColumn(rows: SourceRow[], headings: string[]): number | undefined {
  const holds = (column: number, test: (cell: string) => boolean): boolean =>
    rows.some(({ cells }) => test(firstIn(cells[column])));
  const value = headings.findIndex(isValueHeading);
  if (value < 0 || !holds(value, (cell) => isHash(cell) || isFileName(cell))) return undefined;
  const holding = [...headings.keys()].filter((column) => holds(column, (cell) => isSure(kindOf(cell))));
  return holding.length === 1 && holding[0] === value ? value : undefined;
}

/** Finds a column of indicators' types and the column of their values. JSON gives its `fields` for a header. */
export function findTypedColumns(
  sample: SourceRow[],
  fields: string[] | undefined,
): TypedColumns | undefined {
  const isTypeHeading = (cell: string): boolean => cell.length < 200 && TYPE_HEADING.test(keyOf(cell));
  const header = fields
    ? undefined
    : sample
        .slice(0, HEADER_WITHIN_ROWS)
        .find(
          ({ cells }) => cells.filter(Boolean).length > 1 && cells.slice(0, MAX_COLUMNS).some(isTypeHeading),
        );
  const headings = (fields ?? header?.cells ?? []).slice(0, MAX_COLUMNS);
  const rows = sample.filter(({ line, text }) => line > (header?.line ?? 0) && !isComment(text));
  const candidates =
    headings.length > 0
      ? [...headings.keys()].filter((index) => isTypeHeading(headings[index] ?? ''))
      : [0, 1, 2];
  for (const type of candidates.slice(0, 5)) {
    const known = rows.filter(({ cells }) => roleIn(cells[type]) !== undefined);
    const typed = headings.length > 0 ? rows.filter(({ cells }) => cells[type]) : rows;
    const found = 2 * known.length > typed.length ? valueColumn(known, type, headings) : undefined;
    if (found) return { ...found, header };
  }
  const above = fields ? undefined : (header ?? findHeader(rows));
  const names = (fields ?? above?.cells ?? []).slice(0, MAX_COLUMNS);
  const value = fields || names.length > 1 ? mixedColumn(rows, names) : undefined;
  return value === undefined
    ? undefined
    : { type: undefined, value, others: [], headings: names, header: above };
}
