import { messageOf } from '../../domain/errors.js';
import { observe } from '../../telemetry/observe.js';
import type { Operator } from './geoip/asn-table.js';
import { familyOf, findIn, locatedAt, openGeoIpData, REFRESH_MS } from './geoip/databases.js';
import type { Place } from './geoip/layouts.js';
import type { Database } from './geoip/mmdb.js';
import type { WatchedFile } from './geoip/watched-file.js';
import type { Call, LookupProvider, ProviderContext } from './provider.js';
import { abortable } from '../signals.js';

export interface GeoIpResult extends Place, Operator {
  address: string;
  /** Whether either database knows anything of the address. */
  found: boolean;
  /** The databases that were asked: their credits, or the file names of the operator's own. */
  source: string;
  /** When the location database was built. */
  builtAt: string | null;
}

export interface GeoIpProvider extends LookupProvider<GeoIpResult> {
  /** Looks for replaced files, as the provider does by itself every two seconds. */
  refresh(): Promise<void>;
}

type Sources = [Database<Place>[], Database<Operator>[]];

let lastCredit = { names: ['', ''], text: '' };

/** The same string as for the address before, which JSON.stringify then need not put together again. */
function creditOf(places: string, operators: string): string {
  const { names } = lastCredit;
  if (names[0] !== places || names[1] !== operators)
    lastCredit = { names: [places, operators], text: `${places}; ${operators}` };
  return lastCredit.text;
}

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
    network: operator?.network ?? null,
    source: creditOf(name, operatorsName),
    builtAt,
  };
}

function reportFault({ path, fault }: WatchedFile<unknown>): void {
  if (fault) observe({ kind: 'geoIpFileRefused', path, reason: messageOf(fault) });
}

export async function createProvider({ settings }: ProviderContext): Promise<GeoIpProvider> {
  const data = await openGeoIpData(settings);
  let current: Partial<Record<4 | 6, Sources>> = {};
  const reportEditions = async (): Promise<void> =>
    observe({ kind: 'geoIpData', editions: await data.editions() });
  data.files.forEach(reportFault);
  await reportEditions();

  async function takeReplacedFiles(): Promise<void> {
    for (const file of data.files) {
      if (!(await file.refresh())) continue;
      reportFault(file);
      if (file.fault) continue;
      current = {};
      // Unreadable bundled data fails the lookups that need it, and must not end the process.
      await reportEditions().catch(() => undefined);
    }
  }

  let refreshing: Promise<void> | undefined;
  const refresh = (): Promise<void> =>
    (refreshing ??= takeReplacedFiles().finally(() => (refreshing = undefined)));
  const timer = setInterval(() => void refresh(), REFRESH_MS).unref();

  async function offline(
    addresses: readonly string[],
    { signal }: Call,
  ): Promise<(address: string) => GeoIpResult> {
    signal.throwIfAborted();
    // A block keeps the data that it began with.
    const loaded = current;
    for (const family of new Set(addresses.map((address) => familyOf(locatedAt(address)))))
      loaded[family] ??= await abortable(
        Promise.all([data.cities.of(family), data.operators.of(family)]),
        signal,
      );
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
    refresh,
    async close() {
      clearInterval(timer);
      await refreshing;
    },
  };
}
