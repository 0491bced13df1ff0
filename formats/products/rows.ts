import { quote } from '../../domain/errors.js';
import type { Row } from '../file/rows.js';
import { amountReader, CellFault, countOf, idOf, unitsOf } from './cells.js';
import type { Columns } from './columns.js';
import { dayOf } from './dates.js';
import { cellsOf, madeId, optionsOf, type Cells } from './families.js';
import type { Field } from './headings.js';
import type { Draft, Skip } from '../../domain/product/import.js';
import { MAX_DESCRIPTION_LENGTH, MAX_NAME_LENGTH } from '../../domain/product/product.js';
import { repeatsHeader, type Survey } from './survey.js';
import type { Note } from '../../domain/product/warnings.js';
import { activeOf, flagOf, inStockOf, isPlaceholder, isUncounted } from './words.js';

export interface FileLayout extends Survey {
  header: string[];
  columns: Columns;
  delimiter: string;
  currency: string;
  /** `YYYY-MM-DD`, against which the dates of a sale are held. */
  today: string;
}

/** Other programs, and people, write 0 under their headings for "no sale". */
const OWN_DISCOUNT_HEADING = /^discounted_?price$/i;
const VARIANT_FIELDS: Field[] = ['id', 'name', 'price', 'availableStock', 'option1'];

const textUpTo = (max: number) => (text: string) =>
  text.length <= max ? text : new CellFault(`has more than ${max} characters`);
const nameOf = textUpTo(MAX_NAME_LENGTH);
const descriptionOf = textUpTo(MAX_DESCRIPTION_LENGTH);

const readsAsName = (text: string): boolean => text.length <= MAX_NAME_LENGTH && !/[<\n]/.test(text);

/** Two stray quotes make valid CSV of the rows between them. Its lines then each look like a whole row. */
function swallowedLines({ cells }: Row, { header, columns, delimiter }: FileLayout): number {
  if (!cells.some((cell) => cell.includes('\n'))) return 0;
  const lines = cells.join(delimiter).split(/\n+/);
  const numeric = columns.price ?? columns.availableStock ?? 0;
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

/** Whether a sale price holds today, or why that cannot be told. */
function saleHolds(cell: Cells, { dateOrder, today }: FileLayout): boolean | Note {
  const [starts, ends] = [cell('saleStarts'), cell('saleEnds')].map((text = '') =>
    isPlaceholder(text) || text.startsWith('0000-00-00') ? today : dayOf(text, dateOrder),
  );
  const flag = cell('onSale');
  if (flag && flagOf(flag) === undefined) return 'unclearSale';
  return starts && ends ? starts <= today && today <= ends : 'unclearDate';
}

function stockOf(
  cell: Cells,
  { header, columns, mark }: FileLayout,
): Pick<Draft, 'stock' | 'stockFault' | 'stockNote'> {
  const text = cell('availableStock') ?? '';
  const soldOut = inStockOf(cell('inStock') ?? '') === false;
  if (isUncounted(text)) {
    if (soldOut) return { stock: 0 };
    return columns.availableStock === undefined ? {} : { stockNote: 'uncounted' };
  }
  const stock = countOf(text, mark);
  if (stock instanceof CellFault) {
    if (inStockOf(text) === false) return { stock: 0 };
    return { stockFault: `${header[columns.availableStock ?? 0] ?? 'stock'} ${stock.reason}.` };
  }
  if (stock < 0) return { stock: 0, stockNote: 'negativeStock' };
  if (soldOut && stock > 0) return { stock: 0, stockNote: 'soldOut' };
  const tracker = cell('tracked');
  const untracked = tracker !== undefined && (tracker === '' || flagOf(tracker) === false);
  return untracked ? { stock, stockNote: 'untrackedCount' } : { stock };
}

/** Shopify gives each further image of a product a row, with little more than the handle. */
function onlyAddsImage(cell: Cells): boolean {
  return Boolean(cell('handle')) && cell('name') === '' && !VARIANT_FIELDS.some((field) => cell(field));
}

/** Makes a reader for a file's rows, in order. It gives nothing for a row that is not meant as a product. */
export function rowReader(layout: FileLayout): (row: Row) => Draft | Skip | undefined {
  const { header, columns, mark, currency, families } = layout;
  const amountOf = amountReader(currency, mark);
  const checkCurrency = (text: string): string | CellFault =>
    text.toUpperCase() === currency ? text : new CellFault(`${quote(text)} is not ${currency}`);
  const zeroIsFree = OWN_DISCOUNT_HEADING.test(cellsOf(header, columns)('discountedPrice') ?? '');

  return (row) => {
    const { line, cells } = row;
    const reason = shapeFault(row, layout);
    if (reason) return { line, reason };
    const cell = cellsOf(cells, columns);
    if (repeatsHeader(cells, header) || onlyAddsImage(cell)) return undefined;

    const faults: string[] = [];
    const notes: Note[] = [];
    /** Undefined without a column, and null for a blank cell. */
    function read<T>(
      field: Field,
      parse: (text: string) => T | CellFault,
      text: string | undefined,
    ): T | null | undefined {
      if (text === undefined) return undefined;
      if (text === '' && field !== 'id') return null;
      const value = parse(text);
      if (!(value instanceof CellFault)) return value;
      faults.push(`${header[columns[field] ?? -1] ?? field} ${value.reason}.`);
      return undefined;
    }

    function readSalePrice(): number | null | undefined {
      const text = cell('discountedPrice');
      if (text === undefined) return undefined;
      if (isPlaceholder(text) || flagOf(cell('onSale') ?? '') === false) return null;
      const amount = read('discountedPrice', amountOf, text);
      const holds = amount === 0 && !zeroIsFree ? 'zeroSale' : saleHolds(cell, layout);
      if (typeof holds === 'string') notes.push(holds);
      return holds === true ? amount : null;
    }

    const { name, description, status = '' } = families.sharedBy(cell);
    const [sku, options] = [cell('id'), optionsOf(cell).join(' / ')];
    const draft: Draft = {
      line,
      id: read('id', idOf, sku ? sku : madeId(cell)) ?? '',
      name: read('name', nameOf, name && options ? `${name} - ${options}` : name) ?? undefined,
      description: read('description', descriptionOf, description),
      price: read('price', amountOf, cell('price')) ?? undefined,
      discountedPrice: readSalePrice(),
      maxStock: read('maxStock', (text) => unitsOf(text, mark), cell('maxStock')),
      active: families.hasInactiveParent(cell) ? false : activeOf(status),
      ...stockOf(cell, layout),
    };
    read('currency', checkCurrency, cell('currency'));
    if (faults.length > 0) return { line, reason: faults.join(' ') };

    if (columns.name === undefined && description && readsAsName(description)) draft.nameIfNew = description;
    if (!sku) notes.push('madeId');
    if (draft.price === 0) notes.push('free');
    if (status && draft.active === undefined) notes.push('unclearStatus');
    if (notes.length > 0) draft.notes = notes;
    return draft;
  };
}
