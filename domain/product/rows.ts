import { quote } from '../errors.js';
import type { DecimalMark } from '../file/number.js';
import type { Row } from '../file/rows.js';
import { amountReader, CellFault, dayOf, idOf, unitsOf } from './cells.js';
import type { Columns, Field } from './columns.js';
import type { Draft, Skip } from './import.js';
import { MAX_DESCRIPTION_LENGTH, MAX_NAME_LENGTH } from './product.js';

export interface FileLayout {
  header: string[];
  columns: Columns;
  delimiter: string;
  /** The most cells that a row may have. */
  width: number;
  mark: DecimalMark | undefined;
  currency: string;
  /** `YYYY-MM-DD`, against which the dates of a sale are held. */
  today: string;
}

const textUpTo = (max: number) => (text: string) =>
  text.length <= max ? text : new CellFault(`has more than ${max} characters`);
const nameOf = textUpTo(MAX_NAME_LENGTH);
const descriptionOf = textUpTo(MAX_DESCRIPTION_LENGTH);

/** Two stray quotes make valid CSV of the rows between them. Its lines then each look like a whole row. */
function swallowedLines({ cells }: Row, { header, columns, delimiter }: FileLayout): number {
  if (!cells.some((cell) => cell.includes('\n'))) return 0;
  const lines = cells.join(delimiter).split(/\n+/);
  const numeric = columns.price ?? columns.stock ?? 0;
  const isRow = (parts: string[]): boolean =>
    parts.length === header.length && /\d/.test(parts[numeric] ?? '');
  return lines.every((line) => isRow(line.split(delimiter))) ? lines.length : 0;
}

function shapeFault(row: Row, layout: FileLayout): string | undefined {
  const { header, delimiter, width } = layout;
  if (row.fault) return row.fault;
  if (row.cells.length > width || row.cells.slice(header.length).some(Boolean)) {
    return `The row has ${row.cells.length} cells and the header ${header.length}. Put quotes around a cell that holds ${quote(delimiter)}.`;
  }
  const swallowed = swallowedLines(row, layout);
  return swallowed ? `A stray quote joins ${swallowed} rows from here on into one.` : undefined;
}

/** Makes a reader for a file's rows, in order. It gives nothing for a row that is not meant as a product. */
export function rowReader(layout: FileLayout): (row: Row) => Draft | Skip | undefined {
  const { header, columns, mark, currency, today } = layout;
  const amountOf = amountReader(currency, mark);
  const countOf = (text: string): number | CellFault => unitsOf(text, mark);
  const checkCurrency = (text: string): string | CellFault =>
    text.toUpperCase() === currency ? text : new CellFault(`${quote(text)} is not ${currency}`);
  let parent: { handle?: string; name?: string; description?: string } = {};

  return (row) => {
    const { line, cells } = row;
    const reason = shapeFault(row, layout);
    if (reason) return { line, reason };
    // Files that were joined repeat their header.
    if (header.every((heading, at) => heading === cells[at])) return undefined;

    const faults: string[] = [];
    const cell = (field: Field): string | undefined => {
      const at = columns[field];
      return at === undefined ? undefined : (cells[at] ?? '');
    };
    /** Undefined without a column, and null for a blank cell. */
    function read<T>(
      field: Field,
      parse: (text: string) => T | CellFault,
      text = cell(field),
    ): T | null | undefined {
      if (text === undefined) return undefined;
      if (text === '' && field !== 'id') return null;
      const value = parse(text);
      if (!(value instanceof CellFault)) return value;
      faults.push(`${header[columns[field] ?? 0] ?? field} ${value.reason}.`);
      return undefined;
    }

    // Shopify names a product on its first row only. Variants follow, and rows that only add an image.
    const handle = cell('handle')?.normalize('NFKC').toLowerCase();
    const follows = Boolean(handle) && !cell('name');
    if (follows && !cell('id') && !cell('price')) return undefined;
    if (!follows) parent = { handle, name: cell('name'), description: cell('description') };
    const { name, description } = !follows || parent.handle === handle ? parent : {};

    const draft: Draft = {
      line,
      id: read('id', idOf) ?? '',
      name: name ? (read('name', nameOf, name) ?? undefined) : undefined,
      description: description === undefined ? undefined : read('description', descriptionOf, description),
      price: read('price', amountOf) ?? undefined,
      discountedPrice: read('discountedPrice', amountOf),
      maxStock: read('maxStock', countOf),
    };
    read('currency', checkCurrency);
    if (draft.discountedPrice != null) {
      const [starts, ends] = [read('saleStarts', dayOf) ?? today, read('saleEnds', dayOf) ?? today];
      if (starts > today || ends < today) draft.discountedPrice = null;
    }
    if (faults.length > 0) return { line, reason: faults.join(' ') };

    // WooCommerce writes "parent" for a variation that has no stock of its own.
    if (cell('stock') !== 'parent') draft.stock = read('stock', countOf) ?? undefined;
    draft.stockFault = faults[0];
    return draft;
  };
}
