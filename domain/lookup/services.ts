export interface LookupService {
  name: string;
  /** Stored and sent to clients, so it never changes. */
  value: number;
  queue: string;
  /** What the provider is given: the target as it stands, the one address that it resolved to, or only a domain. */
  asks: 'target' | 'address' | 'domain';
  /** It sends nothing outside and may be asked about private addresses. */
  unguarded?: boolean;
  /** It answers for an address from data that Sagather holds. */
  offline?: boolean;
  cached: boolean;
  /** Goes before each subject in the cache, so that a changed source does not get its earlier answers. */
  cachePrefix?: string;
  /** Bounds one worker's concurrent calls to the provider. */
  atOnce: number;
  /** How many rows of a batch one activity takes. */
  chunkSize: number;
  description: string;
  /** The result's columns in a CSV export. */
  fields: readonly string[];
  /** Further fields, which an export gives when they are named. */
  otherFields?: readonly string[];
}

/** The built-in services. `workers/lookup.ts` has the provider of each. */
export const LOOKUP_SERVICES = [
  {
    name: 'GeoIP',
    value: 0,
    queue: 'geoip',
    offline: true,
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
      'network',
    ],
    otherFields: ['source', 'builtAt'],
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
    otherFields: ['note'],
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
    otherFields: ['description', 'warnings', 'reusedFrom'],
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
    fields: ['address', 'found', 'hostnames', 'forwardConfirmed', 'confirmedHostnames'],
  },
  {
    name: 'DNS',
    value: 4,
    queue: 'dns',
    asks: 'domain',
    cached: true,
    atOnce: 128,
    chunkSize: 2500,
    description: "A domain's address, mail, name server and text records",
    fields: ['found', 'a', 'aaaa', 'cname', 'mx', 'ns', 'txt', 'spf', 'dmarc', 'errors'],
    otherFields: ['dmarcDomain', 'warnings'],
  },
  {
    name: 'Lists',
    value: 5,
    queue: 'lists',
    offline: true,
    asks: 'address',
    unguarded: true,
    cached: false,
    atOnce: 256,
    chunkSize: 20_000,
    description: 'Which of your range lists hold the address, such as Tor exits or a cloud',
    fields: ['address', 'found', 'lists', 'matches', 'note'],
    otherFields: ['credit'],
  },
] as const satisfies LookupService[];

/** What a request gets if it names no services. */
export const DEFAULT_SERVICES: readonly LookupService[] = LOOKUP_SERVICES.slice(0, 4);

/** The operator's own sources have this value or a higher one, and share one queue. */
export const FIRST_SOURCE_VALUE = 100;
export const SOURCES_QUEUE = 'sources';

/** The own sources among some services. A job or a batch stores them, so that it reads the same after they change. */
export type Sources = readonly LookupService[] | null;

export function sourcesAmong(services: readonly LookupService[]): Sources {
  const own = services.filter(({ value }) => value >= FIRST_SOURCE_VALUE);
  return own.length > 0 ? own : null;
}

export const isServiceNamed = (
  { name, value }: { name: string; value: number },
  key: string | number,
): boolean => key === value || [name.toLowerCase(), String(value)].includes(String(key).trim().toLowerCase());

/** Finds a service by its number, its number as text, or its name in any case. */
export function findService(key: string | number, sources?: Sources): LookupService | undefined {
  const isWanted = (service: LookupService): boolean => isServiceNamed(service, key);
  return LOOKUP_SERVICES.find(isWanted) ?? sources?.find(isWanted);
}

/** For keys that the product itself wrote. */
export function serviceOf(key: string | number, sources?: Sources): LookupService {
  const service = findService(key, sources);
  if (!service) throw new Error(`Lookup service ${key} is not in the registry`);
  return service;
}

/** The services of a job or a batch, in the order in which they were asked for. */
export const servicesOf = ({
  services,
  sources,
}: {
  services: number[];
  sources: Sources;
}): LookupService[] => services.map((value) => serviceOf(value, sources));
