import type { BatchSummary, Group } from '../../client/index.js';
import { FACETS, type Facet, type SummaryEntry } from '../../domain/batch/summary.js';
import { changeQuery, useQuery } from '../location.js';

const FIELDS: Record<Facet, string> = {
  countries: 'GeoIP.country',
  networks: 'GeoIP.asn',
  lists: 'Lists.lists',
  errors: 'errorCode',
};

/** The conditions that the rows must all meet. The view's address has them as the API takes them. */
export const useWhere = (): string[] => [...new Set(useQuery().getAll('where'))];

export const conditionOf = (facet: Facet, { key }: SummaryEntry): string => `${FIELDS[facet]}=${key}`;

/** The condition that keeps a group's rows. A prefix is compared with `addressField`. */
export function conditionOfGroup(groupBy: string, key: Group['key'], addressField: string): string {
  const field = groupBy.startsWith('/') ? addressField : groupBy;
  return `${field}=${field === FIELDS.networks && key !== null ? 'AS' : ''}${key ?? ''}`;
}

/** The summary's entry that a condition stands for, if there is one. */
export const entryOf = (condition: string, summary: BatchSummary | undefined): SummaryEntry | undefined =>
  FACETS.map((facet) => summary?.[facet].find((entry) => conditionOf(facet, entry) === condition)).find(
    Boolean,
  );

/** Chooses an entry in place of any other of its facet, or drops it if it was chosen. */
export function toggle(where: string[], facet: Facet, entry: SummaryEntry): void {
  const condition = conditionOf(facet, entry);
  const others = where.filter((each) => !each.startsWith(`${FIELDS[facet]}=`));
  changeQuery({ where: where.includes(condition) ? others : [...others, condition] });
}
