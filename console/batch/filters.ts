import type { Facet, SummaryEntry } from '../../domain/batch/summary.js';

/** The summary's entries that the rows must all belong to. */
export type Filters = Partial<Record<Facet, SummaryEntry>>;
export type Toggle = (facet: Facet, entry: SummaryEntry) => void;

const FIELDS: Record<Facet, string> = {
  countries: 'GeoIP.country',
  networks: 'GeoIP.asn',
  lists: 'Lists.lists',
  errors: 'errorCode',
};

export const entriesOf = (filters: Filters): [Facet, SummaryEntry][] =>
  Object.entries(filters) as [Facet, SummaryEntry][];

export const conditionsOf = (filters: Filters): string[] =>
  entriesOf(filters).map(([facet, { key }]) => `${FIELDS[facet]}=${key}`);

export function toggled(filters: Filters, facet: Facet, entry: SummaryEntry): Filters {
  const { [facet]: before, ...others } = filters;
  return before?.key === entry.key ? others : { ...others, [facet]: entry };
}
