/**
 * The registry of lookup services. Each is served by `providers/lookup/<queue>.ts`.
 * `value` is stored and sent to clients, so it never changes. `asks` says what the provider is given:
 * the target as it stands, or the one address that a domain resolved to. `atOnce` bounds one worker's
 * concurrent calls to the provider. `chunkSize` is how many rows of a batch one activity takes. `fields` are the result's columns in a CSV export.
 */
export const LOOKUP_SERVICES = [
  {
    name: 'GeoIP',
    value: 0,
    queue: 'geoip',
    asks: 'address',
    cached: false,
    atOnce: 256,
    chunkSize: 20_000,
    description: 'Location and network operator, from an offline database',
    fields: [
      'address',
      'found',
      'country',
      'countryName',
      'region',
      'city',
      'latitude',
      'longitude',
      'asn',
      'organization',
    ],
  },
  {
    name: 'Ping',
    value: 1,
    queue: 'ping',
    asks: 'address',
    cached: false,
    atOnce: 64,
    chunkSize: 2500,
    description: 'Reachability and round-trip time',
    fields: [
      'address',
      'method',
      'reachable',
      'packetsSent',
      'packetsReceived',
      'packetLoss',
      'minRoundtripMs',
      'averageRoundtripMs',
      'maxRoundtripMs',
    ],
  },
  {
    name: 'RDAP',
    value: 2,
    queue: 'rdap',
    asks: 'target',
    cached: true,
    atOnce: 256,
    chunkSize: 2500,
    description: 'Holder and registration data, from the responsible registry',
    fields: [
      'found',
      'server',
      'handle',
      'name',
      'organization',
      'country',
      'abuseEmail',
      'status',
      'registeredAt',
      'updatedAt',
      'startAddress',
      'endAddress',
      'cidrs',
      'domain',
      'registrar',
      'expiresAt',
      'nameservers',
    ],
  },
  {
    name: 'ReverseDNS',
    value: 3,
    queue: 'reverse-dns',
    asks: 'address',
    cached: true,
    atOnce: 128,
    chunkSize: 5000,
    description: 'Host names of the address, and whether they point back to it',
    fields: ['address', 'found', 'hostnames', 'forwardConfirmed'],
  },
] as const;

export type LookupService = (typeof LOOKUP_SERVICES)[number];

/** Finds a service by its number, its number as text, or its name in any case. */
export function findService(key: string | number): LookupService | undefined {
  const wanted = String(key).trim().toLowerCase();
  return LOOKUP_SERVICES.find(({ name, value }) => wanted === name.toLowerCase() || wanted === String(value));
}

/** For keys that the product itself wrote. */
export function serviceOf(key: string | number): LookupService {
  const service = findService(key);
  if (!service) throw new Error(`Lookup service ${key} is not in the registry`);
  return service;
}
