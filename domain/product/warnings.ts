import { quote } from '../errors.js';

const NOTES = {
  madeId: "A row without a SKU got an id made from its handle and options, or from the shop's own number.",
  namedByDescription: 'The file has no column for the name, so a new product is named by its description.',
  free: 'A price of 0 makes the product free.',
  zeroSale:
    'A sale price of 0 is read as no sale. Only a column headed discountedPrice can make a product free.',
  unclearSale: 'Whether the product is on sale is neither yes nor no, so it has its regular price.',
  unclearDate:
    'A sale date is ambiguous or unreadable, so the product has its regular price. Write dates as 2030-12-31.',
  unclearStatus: 'The status is not a known one, so active stays as it is, and a new product is active.',
  negativeStock: 'Negative stock is read as 0.',
  soldOut: 'The product is marked as out of stock, so its count is read as 0.',
  untrackedCount:
    'The shop does not track this stock, so its count may be wrong. Only that many can be ordered.',
  startsEmpty:
    'The stock is not tracked or not given, so a new product starts at 0 and cannot be ordered yet.',
  uncounted: 'The stock is not tracked or not given, so it stays as it is.',
  stockKept:
    "The file's stock differs from that of an existing product, and is not used. Add ?stock=replace or ?stock=onHand.",
  reservedOnTop:
    'Units are reserved for orders, and the new stock is on sale on top of them. If the file counts the shelf, use ?stock=onHand.',
  overReserved:
    'Fewer units are on hand than are reserved, so the stock is 0. Count again if one of those orders is cancelled.',
};

/** Something about a stored row that its sender should know. */
export type Note = keyof typeof NOTES;

const ROWS_NAMED = 5;

interface NotedRow {
  line: number;
  id: string;
}

/** Makes one warning of each kind of note, which names the earliest rows and counts the others. */
export class NoteList {
  private readonly kinds = new Map<Note, { rows: NotedRow[]; count: number }>();

  add(note: Note, { line, id }: NotedRow): void {
    const { rows, count } = this.kinds.get(note) ?? { rows: [], count: 0 };
    const earliest = [...rows, { line, id }].sort((a, b) => a.line - b.line).slice(0, ROWS_NAMED);
    this.kinds.set(note, { rows: earliest, count: count + 1 });
  }

  warnings(): string[] {
    return (Object.keys(NOTES) as Note[]).flatMap((note) => {
      const kind = this.kinds.get(note);
      if (!kind) return [];
      const named = kind.rows.map(({ line, id }) => `line ${line} (${quote(id)})`).join(', ');
      const more = kind.count > ROWS_NAMED ? ` and ${kind.count - ROWS_NAMED} more` : '';
      return `${NOTES[note]} See ${named}${more}.`;
    });
  }
}
