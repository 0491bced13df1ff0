import type { ResultRow } from '../lookup/table.js';

export const FACETS = ['countries', 'networks', 'lists', 'errors'] as const;
export type Facet = (typeof FACETS)[number];

/** What one result adds to a summary. */
export interface Facts {
  country?: string | null;
  countryName?: string | null;
  asn?: number | null;
  organization?: string | null;
  lists?: readonly string[];
}

/** The credit and the date of the data behind a batch's GeoIP results. */
export interface GeoData {
  source: string;
  builtAt: string | null;
}

export interface SummaryEntry {
  key: string;
  name: string;
  targets: number;
  hits: number;
}

/** What a summary is made of. */
export interface Totals {
  total: number;
  done: number;
  hits: number;
  tally: Tally;
  /** The rows with the most hits first. */
  top: ResultRow[];
}

/** A network's key is its number, which spares each row a string. */
type Key = string | number;
type Count = [key: Key, name: string | null, targets: number, hits: number];

/** A tally as it is stored. */
export type StoredTally = Partial<Record<Facet, Count[]>> & { geoData?: GeoData | undefined };

const ERROR_NAMES: Partial<Record<string, string>> = {
  timeout: 'No answer in time',
  unresolvable: 'The domain has no address',
  non_public_address: 'Not a public address',
  no_rdap_service: 'No registry to ask',
  rate_limited: 'Refused by a rate limit',
  upstream_error: 'The source failed',
  not_applicable: 'Not for this kind of target',
};

/** These errors follow from the target and the settings, so another try ends in the same way. */
const LASTING_ERRORS = ['non_public_address', 'no_rdap_service', 'not_applicable'];

export const canChange = (errorCode: string): boolean => !LASTING_ERRORS.includes(errorCode);

/** A copy, so that the result itself can be let go. */
export function factsOf(service: string, result: object | null): Facts | undefined {
  if (!result) return undefined;
  const { country, countryName, asn, organization, lists } = result as Facts;
  if (service === 'GeoIP') return { country, countryName, asn, organization };
  return service === 'Lists' && lists?.length ? { lists } : undefined;
}

export function geoDataOf(result: object | null): GeoData | undefined {
  const { source, builtAt = null } = (result ?? {}) as Partial<GeoData>;
  return source === undefined ? undefined : { source, builtAt };
}

/** Counts targets and their hits by country, network, list and error. */
export class Tally {
  geoData: GeoData | undefined;
  readonly #counts: Record<Facet, Map<Key, Count>> = {
    countries: new Map(),
    networks: new Map(),
    lists: new Map(),
    errors: new Map(),
  };

  addFacts({ country, countryName, asn, organization, lists }: Facts, hits: number): void {
    if (country) this.#add('countries', country, countryName, 1, hits);
    if (asn != null) this.#add('networks', asn, organization, 1, hits);
    for (const list of lists ?? []) this.#add('lists', list, list, 1, hits);
  }

  /** Call it once for each target and code, however many services ended with that code. */
  addError(code: string, hits: number): void {
    this.#add('errors', code, ERROR_NAMES[code], 1, hits);
  }

  addRow({ hits, results }: ResultRow): void {
    for (const [service, outcome] of Object.entries(results))
      this.addFacts(factsOf(service, outcome?.result ?? null) ?? {}, hits);
    this.geoData ??= geoDataOf(results.GeoIP?.result ?? null);
    for (const code of new Set(Object.values(results).flatMap((outcome) => outcome?.errorCode ?? [])))
      this.addError(code, hits);
  }

  merge(stored: StoredTally | null | undefined): this {
    for (const facet of FACETS)
      for (const [key, name, targets, hits] of stored?.[facet] ?? [])
        this.#add(facet, key, name, targets, hits);
    this.geoData ??= stored?.geoData;
    return this;
  }

  toJSON(): StoredTally {
    const stored: StoredTally = { geoData: this.geoData };
    for (const facet of FACETS) stored[facet] = [...this.#counts[facet].values()];
    return stored;
  }

  /** Those with the most hits first. */
  top(facet: Facet, limit: number): SummaryEntry[] {
    return [...this.#counts[facet].values()]
      .sort((a, b) => b[3] - a[3] || b[2] - a[2] || (a[0] < b[0] ? -1 : 1))
      .slice(0, limit)
      .map(([stored, name, targets, hits]) => {
        const key = typeof stored === 'number' ? `AS${stored}` : stored;
        return { key, name: name ?? key, targets, hits };
      });
  }

  #add(facet: Facet, key: Key, name: string | null | undefined, targets: number, hits: number): void {
    const count = this.#counts[facet].get(key);
    if (!count) return void this.#counts[facet].set(key, [key, name ?? null, targets, hits]);
    count[2] += targets;
    count[3] += hits;
  }
}
