import type { Cidr } from '../../domain/address.js';
import type { ListPart, ListVersion } from '../../domain/list/list.js';
import type { HostRateLimiter } from '../../domain/host-rate.js';

export interface Answer<Result extends object = object> {
  result: Result;
  /** How long the result may be reused. Read only for services that the registry marks `cached`. */
  cacheSeconds?: number;
  /** The source's own bytes, kept in the result store. */
  raw?: Uint8Array;
}

export interface Call {
  /** Whose lookup it is. */
  tenant: string;
  /** Aborted at the deadline, on cancellation and on shutdown. The provider then rejects at once. */
  signal: AbortSignal;
  /** How long the provider may wait for a quota before it throws a `LookupError` with `wait`. */
  maxWaitMs: number;
  /** The call is for a row of a batch. Other calls must never queue behind such calls. */
  bulk?: boolean;
}

/**
 * One source of facts. `subject` is a clean address that passed the guard or, for a service that `asks` for
 * the target, may be a clean domain name. A provider makes one try and throws a `LookupError` when it fails:
 * timing, caching, retries and storing belong to its caller.
 */
export interface LookupProvider<Result extends object = object> {
  /** `target` is the subject itself, or the domain that resolved to it. */
  lookup(subject: string, call: Call, target?: string): Promise<Answer<Result>>;
  /** What it knows of a domain that could not be resolved. Without a result, that failure is the outcome. */
  lookupUnresolved?(domain: string, call: Call): Promise<Result | undefined>;
  /** How many rows of batches one worker may give it at once, in place of the registry's `atOnce`. */
  readonly bulkAtOnce?: number;
  /** A result holds for all from its `startAddress` to its `endAddress`, so a batch may reuse it for them. */
  readonly answersForRange?: boolean;
  /**
   * For a source that is in memory: loads what these addresses need, and gives a function that answers for any of
   * them at once. Batches call that in a plain loop.
   */
  offline?(addresses: readonly string[], call: Call): Promise<(address: string, target?: string) => Result>;
  close?(): Promise<void>;
}

export interface ProviderSettings {
  /** One path, or several with commas between them. */
  GEOIP_CITY_DB?: string | undefined;
  GEOIP_ASN_DB?: string | undefined;
  DATA_DIR: string;
  /** `host:port` or `[v6]:port` each; empty for the system's resolvers. */
  DNS_SERVERS: string[];
  DNS_IN_FLIGHT: number;
  PING_PACKETS_PER_SECOND: number;
  RDAP_BOOTSTRAP_URL: string;
  /** Base URL by lower-case TLD or longer suffix. */
  RDAP_SERVERS: Record<string, string>;
  RDAP_BUILT_IN_SERVERS: 'on' | 'off';
  /** 0 turns every quota off, but for the pauses that a registry asks for. */
  RDAP_RATE_PER_SECOND: number;
  LOOKUP_ALLOW_CIDRS: Cidr[];
}

/** Reference files fetched from outside, kept over restarts and shared by all workers. */
export interface Documents {
  get(url: string): Promise<{ text: string; fetchedAt: Date } | undefined>;
  put(url: string, text: string): Promise<void>;
}

/** The tenants' range lists. */
export interface ListStore {
  /** As they are after the call began, in the order of their names. */
  versions(tenant: string): Promise<ListVersion[]>;
  /** Empty if that version has been replaced or deleted. */
  parts(tenant: string, name: string, version: string): Promise<ListPart[]>;
}

export interface ProviderContext {
  settings: ProviderSettings;
  rateLimiter: HostRateLimiter;
  documents: Documents;
  lists: ListStore;
}
