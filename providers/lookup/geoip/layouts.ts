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

/** Reads the flat layout (`country_code`, `state1`, `city`) and MaxMind's (`country.iso_code`, `city.names`). */
export function placeOf(record: unknown): Place {
  const nation = field(record, 'country');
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
    latitude: coordinate(field(location, 'latitude')),
    longitude: coordinate(field(location, 'longitude')),
  };
}

export function operatorOf(record: unknown): Operator {
  const traits = field(record, 'traits') ?? record;
  const asn = field(traits, 'autonomous_system_number');
  return {
    asn: typeof asn === 'number' ? asn : null,
    organization: text(field(traits, 'autonomous_system_organization')),
  };
}
