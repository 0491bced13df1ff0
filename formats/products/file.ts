import { Refusal } from '../../domain/errors.js';
import type { DecimalMark } from '../file/number.js';
import { openTable, type Table } from '../file/table.js';
import {
  candidatesOf,
  columnsOf,
  isProductHeader,
  quoteHeadings,
  reportColumns,
  type ColumnReport,
} from './columns.js';
import { doubtsAbout } from './doubts.js';
import type { ProductRows, StockMode } from '../../domain/product/import.js';
import { parseMapping } from './mapping.js';
import { rowReader } from './rows.js';
import { surveyOf } from './survey.js';

export interface ProductFileOptions {
  charset?: string | undefined;
  /** The caller's choice of columns, as in `name:Artikel,price:Preis`. */
  columns?: string | undefined;
  currency: string;
  decimal?: DecimalMark | undefined;
  stock?: StockMode;
  now: Date;
}

export interface ProductFile extends ProductRows {
  columns: ColumnReport;
}

async function noHeader(table: Table): Promise<Refusal> {
  let found = '';
  for await (const rows of table.rows()) {
    const row = rows.find(({ cells }) => cells.filter(Boolean).length > 1) ?? rows[0];
    if (row) found = ` Line ${row.line} has ${quoteHeadings(row.cells)}.`;
    break;
  }
  const message = `The file has no header row with a column for the id (id, productID or SKU) and one for the name, price or stock.${found} Name other headings as in ?columns=id:Nr,name:Artikel,price:Preis.`;
  return new Refusal('invalid', 'no_header', message);
}

/** Refuses a file that cannot be read as a whole. What is wrong with a single row comes out as a `Skip`. */
export async function openProductFile(bytes: Uint8Array, options: ProductFileOptions): Promise<ProductFile> {
  const { charset, currency, decimal, stock = 'keep', now } = options;
  const mapping = parseMapping(options.columns);
  const table = await openTable(bytes, { charset, isHeader: (cells) => isProductHeader(cells, mapping) });
  const header = table.header?.cells;
  if (!header) throw await noHeader(table);

  const terms = { mapping, currency, onHand: stock === 'onHand' };
  const candidates = candidatesOf(header, terms);
  const survey = await surveyOf(table, header, candidates);
  candidates.availableStock = candidates.availableStock.filter((count) => !survey.flags.includes(count));
  candidates.inStock.push(...survey.flags);
  if (!survey.lacksIds) candidates.number = [];
  const columns = columnsOf(candidates);

  const warnings = doubtsAbout({ header, candidates, columns, survey }, terms);
  if (stock !== 'keep' && columns.availableStock === undefined) {
    warnings.push(
      `The file has no stock column, so ?stock=${stock} has no counts to set. Name one in ?columns=.`,
    );
  }
  const layout = {
    ...survey,
    header,
    columns,
    delimiter: table.delimiter,
    mark: decimal ?? survey.mark,
    currency,
    today: now.toISOString().slice(0, 10),
  };
  return {
    columns: reportColumns(header, columns),
    warnings,
    async *[Symbol.asyncIterator]() {
      const read = rowReader(layout);
      for await (const rows of table.rows()) yield rows.flatMap((row) => read(row) ?? []);
    },
  };
}
