import { Refusal } from '../errors.js';
import { markShownBy, type DecimalMark } from '../file/number.js';
import { openTable, type Table } from '../file/table.js';
import { splitSign } from './cells.js';
import { columnsOf, isProductHeader, type Columns } from './columns.js';
import type { Draft, Skip } from './import.js';
import { rowReader } from './rows.js';

export interface ProductFileOptions {
  charset?: string | undefined;
  currency: string;
  decimal?: DecimalMark | undefined;
  now: Date;
}

export type ProductFile = AsyncIterable<(Draft | Skip)[]>;

/** What only the whole file shows: the decimal mark of its prices, and whether every row ends in a delimiter. */
async function survey(
  table: Table,
  headings: number,
  { price, discountedPrice }: Columns,
): Promise<{ mark: DecimalMark | undefined; width: number }> {
  const marks = new Set<DecimalMark>();
  let narrowest = Infinity;
  for await (const rows of table.rows()) {
    for (const { cells } of rows) {
      if (cells.length < headings) continue;
      narrowest = Math.min(narrowest, cells.length);
      for (const at of [price, discountedPrice]) {
        const text = at === undefined ? undefined : cells[at];
        const mark = text && markShownBy(splitSign(text).number);
        if (mark) marks.add(mark);
      }
    }
  }
  return { mark: marks.size === 1 ? [...marks][0] : undefined, width: narrowest };
}

/** Refuses a file that cannot be read as a whole. What is wrong with a single row comes out as a `Skip`. */
export async function openProductFile(
  bytes: Uint8Array,
  { charset, currency, decimal, now }: ProductFileOptions,
): Promise<ProductFile> {
  const table = await openTable(bytes, { charset, isHeader: isProductHeader });
  const header = table.header?.cells;
  if (!header) {
    const message =
      'The file has no header row with a column for the id (id, productID or SKU) and one for the name, price or stock.';
    throw new Refusal('invalid', 'no_header', message);
  }
  const columns = columnsOf(header);
  const { mark, width } = await survey(table, header.length, columns);
  const today = now.toISOString().slice(0, 10);
  const layout = {
    header,
    columns,
    delimiter: table.delimiter,
    width,
    mark: decimal ?? mark,
    currency,
    today,
  };
  return {
    async *[Symbol.asyncIterator]() {
      const read = rowReader(layout);
      for await (const rows of table.rows()) yield rows.flatMap((row) => read(row) ?? []);
    },
  };
}
