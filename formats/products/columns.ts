import { quote, Refusal } from '../../domain/errors.js';
import { isSignOf } from './cells.js';
import {
  currencyIn,
  FIELDS,
  isRowNumber,
  isShelfCount,
  MAX_HEADING_LENGTH,
  meaningOf,
  type Field,
  type Meaning,
} from './headings.js';
import { placesOf, type Mapping } from './mapping.js';

export type Columns = Partial<Record<Field, number>>;

export interface Candidate extends Meaning {
  at: number;
  heading: string;
  /** The heading of a later column that means just the same. */
  twin?: string;
}

/** For each field, the columns that could hold it, best first. */
export type Candidates = Record<Field, Candidate[]>;

export interface ColumnTerms {
  mapping: Mapping;
  currency: string;
  /** Whether a count of the shelf is wanted, rather than of what can be sold. */
  onHand: boolean;
}

export interface ColumnReport {
  used: Record<string, string>;
  ignored: string[];
}

const PRICE_FIELDS: Field[] = ['price', 'discountedPrice'];
const VALUE_FIELDS: Field[] = [
  'name',
  'description',
  ...PRICE_FIELDS,
  'availableStock',
  'maxStock',
  'active',
];
const MAX_IGNORED_TOLD = 1000;
const MAX_HEADINGS_QUOTED = 20;

export function isProductHeader(cells: string[], mapping: Mapping): boolean {
  const fields = new Set(cells.map((cell) => meaningOf(cell)?.field));
  const has = (field: Field): boolean =>
    fields.has(field) || placesOf(mapping[field] ?? '', cells).length > 0;
  return (has('id') || has('handle')) && VALUE_FIELDS.some(has);
}

export function quoteHeadings(header: string[]): string {
  const headings = header.filter(Boolean);
  const shown = headings.slice(0, MAX_HEADINGS_QUOTED).map(quote).join(', ');
  return headings.length > MAX_HEADINGS_QUOTED ? `${shown} and more` : shown;
}

/** Whether a heading such as "Price (EUR)" or "Price €" names a currency, and not this one. */
export function namesOtherCurrency(heading: string, currency: string): boolean {
  const sign = currencyIn(heading) ?? /\p{Sc}/u.exec(heading)?.[0];
  return sign !== undefined && !isSignOf(currency, sign);
}

function mappedColumn(field: Field, wanted: string, header: string[]): Candidate {
  const [at, other] = placesOf(wanted, header);
  if (at === undefined) {
    const message = `The file has no column ${quote(wanted)} for ${field}. Its headings are ${quoteHeadings(header)}.`;
    throw new Refusal('invalid', 'invalid_columns', message);
  }
  const twin = other === undefined ? undefined : header[other];
  return { field, rank: 0, sure: true, at, heading: header[at] ?? wanted, twin };
}

export function candidatesOf(header: string[], { mapping, currency, onHand }: ColumnTerms): Candidates {
  const candidates = Object.fromEntries(
    FIELDS.map((field) => [field, mapping[field] ? [mappedColumn(field, mapping[field], header)] : []]),
  ) as Candidates;
  const taken = new Set(FIELDS.map((field) => candidates[field][0]?.at));
  header.forEach((heading, at) => {
    const meaning = meaningOf(heading);
    if (!meaning || meaning.field in mapping || taken.has(at)) return;
    if (PRICE_FIELDS.includes(meaning.field) && namesOtherCurrency(heading, currency)) return;
    const same = candidates[meaning.field].find((candidate) => candidate.rank === meaning.rank);
    if (same) same.twin = heading;
    else candidates[meaning.field].push({ ...meaning, at, heading });
  });
  for (const field of FIELDS) candidates[field].sort((a, b) => a.rank - b.rank);
  if (onHand) {
    candidates.availableStock.sort(
      (a, b) => Number(isShelfCount(b.heading)) - Number(isShelfCount(a.heading)),
    );
  }
  if (!('number' in mapping)) {
    candidates.number = candidates.id.slice(1).filter(({ heading }) => isRowNumber(heading));
  }
  return candidates;
}

/** The best column of each field. One that only qualifies another is left out when that other is missing. */
export function columnsOf(candidates: Candidates): Columns {
  const columns: Columns = {};
  const needs: Partial<Record<Field, Field>> = {
    onSale: 'discountedPrice',
    saleStarts: 'discountedPrice',
    saleEnds: 'discountedPrice',
    tracked: 'availableStock',
    parent: 'active',
  };
  for (const field of FIELDS) {
    const [best] = candidates[field];
    if (!best || candidates[needs[field] ?? field].length === 0) continue;
    if (best.twin !== undefined) {
      const message = `The file has two columns named ${quote(best.heading)}. Remove or rename one.`;
      throw new Refusal('invalid', 'duplicate_column', message);
    }
    columns[field] = best.at;
  }
  if (columns.id === undefined && columns.handle === undefined) {
    const message = 'No column is left for the id. Name one, as in ?columns=id:Code.';
    throw new Refusal('invalid', 'invalid_columns', message);
  }
  return columns;
}

/** The places of the columns that have a heading and are not read. */
export function ignoredPlaces(header: string[], columns: Columns): number[] {
  const used = new Set(Object.values(columns));
  return header.flatMap((heading, at) => (heading && !used.has(at) ? [at] : [])).slice(0, MAX_IGNORED_TOLD);
}

export function reportColumns(header: string[], columns: Columns): ColumnReport {
  const headingAt = (at: number): string => (header[at] ?? '').slice(0, MAX_HEADING_LENGTH);
  return {
    used: Object.fromEntries(Object.entries(columns).map(([field, at]) => [field, headingAt(at)])),
    ignored: ignoredPlaces(header, columns).map(headingAt),
  };
}
