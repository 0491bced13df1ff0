import { markShownBy, type DecimalMark } from '../file/number.js';
import type { Table } from '../file/table.js';
import { splitSign } from './cells.js';
import { columnsOf, ignoredPlaces, type Candidate, type Candidates } from './columns.js';
import { orderShownBy, type DateOrder } from './dates.js';
import { cellsOf, Families } from './families.js';
import { activeOf, inStockOf } from './words.js';

/** What only the whole file shows. */
export interface Survey {
  mark: DecimalMark | undefined;
  dateOrder: DateOrder | undefined;
  /** The cells of the narrowest full row, which are more than the headings if every row ends in a delimiter. */
  width: number;
  families: Families;
  /** Whether a row has neither an id nor a handle. */
  lacksIds: boolean;
  /** The places of the columns that hold something other than 0. */
  filled: Set<number>;
  /** The columns that say something else than the best one for their field. */
  dissenting: Set<Candidate>;
  /** The columns that are headed like a count, and only say yes or no. */
  flags: Candidate[];
}

const DATE_HEADING = /date|datum|fecha|created|modified/i;

const sole = <T>(found: Set<T>): T | undefined => (found.size === 1 ? [...found][0] : undefined);

/** Files that were joined repeat their header. */
export const repeatsHeader = (cells: string[], header: string[]): boolean =>
  header.every((heading, at) => heading === cells[at]);

function dissents({ field, at }: Candidate, best: Candidate, cells: string[]): boolean {
  const [text = '', bestText = ''] = [cells[at], cells[best.at]];
  return text !== '' && (field === 'active' ? activeOf(text) !== activeOf(bestText) : text !== bestText);
}

export async function surveyOf(table: Table, header: string[], candidates: Candidates): Promise<Survey> {
  const columns = columnsOf(candidates);
  const ignored = ignoredPlaces(header, columns);
  const prices = [columns.price, columns.discountedPrice].filter((at) => at !== undefined);
  const dates = [columns.saleStarts, columns.saleEnds].filter((at) => at !== undefined);
  if (dates.length > 0) dates.push(...ignored.filter((at) => DATE_HEADING.test(header[at] ?? '')));
  const contests = Object.values(candidates).flatMap(([best, ...rivals]) =>
    best ? rivals.map((rival) => ({ best, rival })) : [],
  );

  const [marks, orders] = [new Set<DecimalMark>(), new Set<DateOrder>()];
  const [dissenting, worded, counted] = [new Set<Candidate>(), new Set<Candidate>(), new Set<Candidate>()];
  const filled = new Set<number>();
  const families = new Families();
  let width = Infinity;
  let lacksIds = false;
  for await (const rows of table.rows()) {
    for (const { cells, fault } of rows) {
      if (fault || repeatsHeader(cells, header)) continue;
      const cell = cellsOf(cells, columns);
      families.note(cell);
      lacksIds ||= !cell('id') && !cell('handle');
      cells.forEach((text, at) => {
        if (text && !filled.has(at) && /[^0.,\s]/.test(text)) filled.add(at);
      });
      for (const { best, rival } of contests) if (dissents(rival, best, cells)) dissenting.add(rival);
      for (const count of candidates.availableStock) {
        const text = cells[count.at] ?? '';
        if (/\p{N}/u.test(text)) counted.add(count);
        else if (!counted.has(count) && inStockOf(text) !== undefined) worded.add(count);
      }
      for (const at of dates) {
        const order = orderShownBy(cells[at] ?? '');
        if (order) orders.add(order);
      }
      if (cells.length < header.length) continue;
      width = Math.min(width, cells.length);
      for (const at of prices) {
        const mark = markShownBy(splitSign(cells[at] ?? '').number);
        if (mark) marks.add(mark);
      }
    }
  }
  const flags = [...worded].filter((count) => !counted.has(count));
  return { mark: sole(marks), dateOrder: sole(orders), width, families, lacksIds, filled, dissenting, flags };
}
