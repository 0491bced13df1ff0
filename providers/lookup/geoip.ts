import { embeddedIPv4 } from '../../domain/address.js';
import type { Operator } from './geoip/asn-table.js';
import { asnDatabases, cityDatabases, findIn, type Database } from './geoip/databases.js';
import type { Place } from './geoip/layouts.js';
import type { Call, LookupProvider, ProviderContext } from './provider.js';
import { abortable } from './signals.js';

export interface GeoIpResult extends Place, Operator {
  address: string;
  /** Whether either database knows anything of the address. */
  found: boolean;
  /** The databases that were asked: their credits, or the file names of the operator's own. */
  source: string;
  /** When the location database was built. */
  builtAt: string | null;
}

type Sources = [Database<Place>[], Database<Operator>[]];

const locatedAt = (address: string): string => embeddedIPv4(address) ?? address;
const familyOf = (address: string): 4 | 6 => (address.includes(':') ? 6 : 4);

function resultOf(address: string, located: string, [cities, operators]: Sources): GeoIpResult {
  const { facts: place, name, builtAt } = findIn(cities, located);
  const { facts: operator, name: operatorsName } = findIn(operators, located);
  return {
    address,
    found: (place?.country ?? place?.city ?? place?.latitude ?? operator?.asn ?? null) !== null,
    country: place?.country ?? null,
    countryName: place?.countryName ?? null,
    region: place?.region ?? null,
    city: place?.city ?? null,
    latitude: place?.latitude ?? null,
    longitude: place?.longitude ?? null,
    asn: operator?.asn ?? null,
    organization: operator?.organization ?? null,
    source: `${name}; ${operatorsName}`,
    builtAt,
  };
}

export async function createProvider({ settings }: ProviderContext): Promise<LookupProvider<GeoIpResult>> {
  const cities = await cityDatabases(settings.GEOIP_CITY_DB);
  const operators = await asnDatabases(settings.GEOIP_ASN_DB);
  const loaded: Partial<Record<4 | 6, Sources>> = {};

  async function offline(
    addresses: readonly string[],
    { signal }: Call,
  ): Promise<(address: string) => GeoIpResult> {
    signal.throwIfAborted();
    for (const family of new Set(addresses.map((address) => familyOf(locatedAt(address)))))
      loaded[family] ??= await abortable(Promise.all([cities[family](), operators[family]()]), signal);
    return (address) => {
      const located = locatedAt(address);
      const sources = loaded[familyOf(located)];
      if (!sources) throw new Error(`The data for ${address} was not loaded`);
      return resultOf(address, located, sources);
    };
  }

  return {
    offline,
    lookup: async (address, call) => ({ result: (await offline([address], call))(address) }),
  };
}
