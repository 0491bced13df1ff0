import { embeddedIPv4 } from '../../domain/address.js';
import type { Operator } from './geoip/asn-table.js';
import { asnDatabases, cityDatabases, findIn, type Database } from './geoip/databases.js';
import type { Place } from './geoip/layouts.js';
import type { LookupProvider, ProviderContext } from './provider.js';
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

export async function createProvider({ settings }: ProviderContext): Promise<LookupProvider<GeoIpResult>> {
  const cities = await cityDatabases(settings.GEOIP_CITY_DB);
  const operators = await asnDatabases(settings.GEOIP_ASN_DB);
  const loaded: Partial<Record<4 | 6, Sources>> = {};

  return {
    async lookup(address, { signal }) {
      signal.throwIfAborted();
      const located = embeddedIPv4(address) ?? address;
      const family = located.includes(':') ? 6 : 4;
      loaded[family] ??= await abortable(Promise.all([cities[family](), operators[family]()]), signal);
      const { facts: place, ...cityDatabase } = findIn(loaded[family][0], located);
      const { facts: operator, ...asnDatabase } = findIn(loaded[family][1], located);
      return {
        result: {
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
          source: `${cityDatabase.name}; ${asnDatabase.name}`,
          builtAt: cityDatabase.builtAt,
        },
      };
    },
  };
}
