import { quote, Refusal } from '../../domain/errors.js';
import { FIELDS, keyOf, type Field } from './headings.js';

/** The headings that the caller chose. An empty one means that the field is not read. */
export type Mapping = Partial<Record<Field, string>>;

const FIELDS_BY_KEY = new Map<string, Field>([
  ...FIELDS.map((field): [string, Field] => [keyOf(field), field]),
  ['sku', 'id'],
  ['stock', 'availableStock'],
  ['saleprice', 'discountedPrice'],
]);

const invalid = (fault: string): Refusal => new Refusal('invalid', 'invalid_columns', `columns ${fault}.`);

/** Reads `name:Artikel,price:Preis`. A heading may hold commas and colons. */
export function parseMapping(text = ''): Mapping {
  const mapping: Mapping = {};
  for (const pair of text.trim() ? text.split(/,(?=\s*\w+\s*:)/) : []) {
    const colon = pair.indexOf(':');
    if (colon < 0) throw invalid(`must be pairs such as name:Artikel,price:Preis, not ${quote(pair)}`);
    const name = pair.slice(0, colon).trim();
    const field = FIELDS_BY_KEY.get(keyOf(name));
    if (!field) throw invalid(`names the unknown field ${quote(name)}. The fields are ${FIELDS.join(', ')}`);
    if (field in mapping) throw invalid(`names the field ${field} twice`);
    mapping[field] = pair.slice(colon + 1).trim();
  }
  return mapping;
}

/** The places of the columns with this heading: as it is written, or else whatever its case and punctuation. */
export function placesOf(heading: string, header: string[]): number[] {
  const where = (matches: (cell: string) => boolean): number[] =>
    header.flatMap((cell, at) => (cell !== '' && matches(cell) ? [at] : []));
  const exact = where((cell) => cell === heading);
  const key = keyOf(heading);
  return exact.length > 0 || key === '' ? exact : where((cell) => keyOf(cell) === key);
}
