import { quote, Refusal } from '../errors.js';

/** Headings without case, spaces or punctuation. Where a file has several for one field, the earliest here wins. */
const HEADINGS = {
  id: ['sku', 'variantsku', 'productid', 'id'],
  name: ['name', 'productname', 'title'],
  description: ['description', 'bodyhtml'],
  price: ['regularprice', 'variantprice', 'price', 'unitprice'],
  discountedPrice: ['discountedprice', 'saleprice'],
  stock: ['availablestock', 'unitsinstock', 'inventoryquantity', 'variantinventoryqty', 'stock'],
  maxStock: ['maxstock'],
  currency: ['currency'],
  // Shopify: the rows of one product share it.
  handle: ['handle', 'urlhandle'],
  // WooCommerce.
  saleStarts: ['datesalepricestarts'],
  saleEnds: ['datesalepriceends'],
};

export type Field = keyof typeof HEADINGS;
export type Columns = Partial<Record<Field, number>>;

const VALUE_FIELDS: Field[] = ['name', 'description', 'price', 'discountedPrice', 'stock', 'maxStock'];

const keyOf = (heading: string): string => heading.toLowerCase().replace(/[^\p{L}\d]/gu, '');

export function isProductHeader(cells: string[]): boolean {
  const keys = cells.map(keyOf);
  const has = (field: Field): boolean => HEADINGS[field].some((heading) => keys.includes(heading));
  return has('id') && VALUE_FIELDS.some(has);
}

export function columnsOf(header: string[]): Columns {
  const keys = header.map(keyOf);
  const columns: Columns = {};
  for (const field of Object.keys(HEADINGS) as Field[]) {
    const key = HEADINGS[field].find((heading) => keys.includes(heading));
    if (key === undefined) continue;
    const at = (columns[field] = keys.indexOf(key));
    if (at !== keys.lastIndexOf(key)) {
      const message = `The file has two columns named ${quote(header[at] ?? key)}. Remove or rename one.`;
      throw new Refusal('invalid', 'duplicate_column', message);
    }
  }
  return columns;
}
