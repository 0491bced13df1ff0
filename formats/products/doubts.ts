import { quote } from '../../domain/errors.js';
import {
  ignoredPlaces,
  namesOtherCurrency,
  type Candidates,
  type Columns,
  type ColumnTerms,
} from './columns.js';
import { FIELDS, isGrossPrice, isRowNumber, keyOf, type Field } from './headings.js';
import type { Survey } from './survey.js';

/** Parts of headings that hint at a field, in the languages of the known headings. */
const HINTS: [Field, RegExp][] = [
  ['id', /sku|code|codigo|^ref|artikeln|articlen|артикул/],
  ['price', /price|preis|prix|precio|tarif/],
  ['discountedPrice', /discount(?!from|to)|rabatt|remise|descuento|^(sale|special|promo|offer).*price/],
  ['availableStock', /^(?!max|min|low).*(stock|qty|quantit(?!yper)|inventor|onhand|available|bestand)/],
  ['active', /^(is)?(activ|publish|enabled|disabled|archived|draft)|^status/],
];

interface Choice {
  header: string[];
  candidates: Candidates;
  columns: Columns;
  survey: Survey;
}

function closeCalls({ candidates, columns, survey: { dissenting, filled } }: Choice): string[] {
  return FIELDS.flatMap((field) => {
    const [best, ...others] = candidates[field];
    if (!best || columns[field] === undefined || field === 'number') return [];
    const rival = others.find(
      (other) => dissenting.has(other) && (!best.sure || other.sure || !filled.has(best.at)),
    );
    if (!rival) return [];
    return `${field} is read from ${quote(best.heading)}, but ${quote(rival.heading)} could hold it too and has other values. To read that column, add ?columns=${field}:${rival.heading}.`;
  });
}

/** Columns that look like a field which the file otherwise lacks. */
function lookalikes({ header, columns, survey }: Choice, { mapping, currency }: ColumnTerms): string[] {
  const unread = ignoredPlaces(header, columns).flatMap((at) =>
    survey.filled.has(at) ? (header[at] ?? []) : [],
  );
  return HINTS.flatMap(([field, hint]) => {
    const at = columns[field];
    const settled = at !== undefined && !(field === 'id' && isRowNumber(header[at] ?? ''));
    const heading = settled || field in mapping ? undefined : unread.find((text) => hint.test(keyOf(text)));
    if (heading === undefined) return [];
    if (namesOtherCurrency(heading, currency))
      return `${quote(heading)} is not read, since it is not in ${currency}.`;
    return `${quote(heading)} is not read. If it holds the ${field}, name it in ?columns=.`;
  });
}

/** Warnings about the choice of columns. */
export function doubtsAbout(choice: Choice, terms: ColumnTerms): string[] {
  const price = choice.candidates.price[0]?.heading ?? '';
  const gross = `${quote(price)} includes tax, and orders add any tax to the price.`;
  return [...closeCalls(choice), ...lookalikes(choice, terms), ...(isGrossPrice(price) ? [gross] : [])];
}
