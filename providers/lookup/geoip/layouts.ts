import type { Operator } from './asn-table.js';

export interface Place {
  /** ISO 3166-1 alpha-2. */
  country: string | null;
  countryName: string | null;
  region: string | null;
  city: string | null;
  latitude: number | null;
  longitude: number | null;
}

/** A millionth of a degree is about 10 cm. */
const MAX_DECIMALS = 6;

/** An MMDB record has no fixed schema, so every step into it may find anything. */
function field(value: unknown, key: string | number): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined;
}

function text(value: unknown): string | null {
  return typeof value === 'string' && value !== '' ? value : null;
}

function nameOf(value: unknown): string | null {
  return text(value) ?? text(field(field(value, 'names'), 'en'));
}

/** The shortest decimal that gives the stored number: a 32-bit float holds 37.422 as 37.422000885009766. */
function coordinate(stored: unknown): number | null {
  const value = text(stored) ? Number(stored) : stored;
  if (typeof value !== 'number' || !Number.isFinite(value)) return null;
  for (let decimals = 0, scale = 1; ; decimals++, scale *= 10) {
    const rounded = Math.round(value * scale) / scale;
    if (Math.fround(rounded) === value || decimals === MAX_DECIMALS) return rounded;
  }
}

const regionNames = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
const countryNames = new Map<string, string | null>();

function countryNameOf(code: string): string | null {
  if (!countryNames.has(code)) countryNames.set(code, regionNames.of(code) ?? null);
  return countryNames.get(code) ?? null;
}

/** Reads the flat layouts of ip-location-db and IPinfo, and MaxMind's (`country.iso_code`, `city.names`). */
export function placeOf(record: unknown): Place {
  // In IPinfo's ASN file, `country` is where the operator is registered, not where the address is.
  const isOperators = field(record, 'asn') && field(record, 'name') && !field(record, 'as_name');
  const nation = isOperators && !field(record, 'city') ? undefined : field(record, 'country');
  const code = text(field(record, 'country_code')) ?? text(field(nation, 'iso_code')) ?? text(nation) ?? '';
  // ZZ stands for an unknown country.
  const country = /^(?!ZZ)[A-Z]{2}$/.test(code) ? code : null;
  const location = field(record, 'location') ?? record;
  return {
    country,
    countryName: country && (text(field(field(nation, 'names'), 'en')) ?? countryNameOf(country)),
    region: nameOf(
      field(record, 'state1') ?? field(record, 'region') ?? field(field(record, 'subdivisions'), 0),
    ),
    city: nameOf(field(record, 'city')),
    latitude: coordinate(field(location, 'latitude') ?? field(location, 'lat')),
    longitude: coordinate(field(location, 'longitude') ?? field(location, 'lng')),
  };
}

/** Reads MaxMind's layout (`autonomous_system_number`) and IPinfo's (`asn: "AS13335"`, with `as_name` or `name`). */
export function operatorOf(record: unknown, network: string | null = null): Operator {
  const traits = field(record, 'traits') ?? record;
  const written = field(traits, 'autonomous_system_number') ?? field(traits, 'asn');
  const asn =
    typeof written === 'number' ? written : Number(/^(?:AS)?(\d+)$/i.exec(text(written) ?? '')?.[1]);
  const name = field(traits, 'autonomous_system_organization') ?? field(traits, 'as_name');
  return {
    asn: Number.isNaN(asn) ? null : asn,
    organization: text(name ?? (asn ? field(traits, 'name') : null)),
    network,
  };
}

export function isKnown(facts: Place | Operator | undefined): boolean {
  if (!facts) return false;
  if ('asn' in facts) return (facts.asn ?? facts.organization) !== null;
  return (facts.country ?? facts.region ?? facts.city ?? facts.latitude ?? facts.longitude) !== null;
}
