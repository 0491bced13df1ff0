import { setTimeout as sleep } from 'node:timers/promises';
import type { Prefix } from '../../../domain/address-range.js';
import { LookupError } from '../../../domain/lookup/lookup.js';
import type { Documents } from '../provider.js';
import { listOf, parseObject } from './json.js';
import { readPrefix } from './ranges.js';
import { httpUrl } from './redirects.js';

/** One bootstrap file of RFC 9224. */
export interface Listing {
  /** Base URL by lower-case key: a domain suffix or a prefix. */
  servers: Map<string, URL>;
  /** The keys that are prefixes, longest first. */
  networks: { prefix: Prefix; server: URL }[];
  origins: Set<string>;
}

export interface BootstrapFile {
  /** Rejects only if there is no copy of any age. */
  need(): Promise<Listing>;
  /** For callers that can do without: waits briefly, and does not repeat a fetch that has just failed. */
  peek(): Promise<Listing | undefined>;
}

const FRESH_MS = 24 * 3_600_000;
const RETRY_MS = 60_000;
/** How long a fetch holds up callers that have something to fall back on. */
const BRIEF_WAIT_MS = 2000;

export function readListing(text: string): Listing | undefined {
  const services = parseObject(text)?.services;
  if (!Array.isArray(services)) return undefined;
  const listing: Listing = { servers: new Map(), networks: [], origins: new Set() };
  for (const service of services) {
    const [keys = [], written = []] = listOf(service).map((list) =>
      listOf(list, Infinity).filter((item) => typeof item === 'string'),
    );
    const urls = written.flatMap((url) => httpUrl(url) ?? []);
    const server = urls.find(({ protocol }) => protocol === 'https:') ?? urls[0];
    if (!server) continue;
    for (const { origin } of urls) listing.origins.add(origin);
    for (const key of keys) {
      listing.servers.set(key.toLowerCase(), server);
      const prefix = readPrefix(key);
      if (prefix) listing.networks.push({ prefix, server });
    }
  }
  listing.networks.sort((a, b) => b.prefix.length - a.prefix.length);
  return listing;
}

/** `download` belongs to no caller, so that one who gives up does not fail the others. */
export function createBootstrapFile(
  url: URL,
  documents: Documents,
  download: (url: URL) => Promise<string>,
): BootstrapFile {
  let held: Listing | undefined;
  let dueAt = 0;
  let loading: { done: Promise<Listing>; briefWait: Promise<unknown> } | undefined;

  async function load(): Promise<Listing> {
    // The store only saves a download, so lookups go on without it.
    const stored = await documents.get(url.href).catch(() => undefined);
    const kept = stored && readListing(stored.text);
    if (kept && Date.now() < stored.fetchedAt.getTime() + FRESH_MS)
      return hold(kept, stored.fetchedAt.getTime());
    held ??= kept;
    try {
      const text = await download(url);
      const listing = readListing(text);
      if (!listing || (listing.servers.size === 0 && held?.servers.size)) {
        throw new LookupError('upstream_error', `${url.host} sent a malformed file.`, { retryable: true });
      }
      await documents.put(url.href, text).catch(() => undefined);
      return hold(listing, Date.now());
    } catch (error) {
      dueAt = Date.now() + RETRY_MS;
      if (held) return held;
      if (!(error instanceof LookupError)) throw error;
      const message = `Could not load the RDAP bootstrap file ${url.origin}${url.pathname}: ${error.message}`;
      throw new LookupError(error.code, message, { retryable: error.retryable });
    }
  }

  function hold(listing: Listing, fetchedAt: number): Listing {
    dueAt = fetchedAt + FRESH_MS;
    return (held = listing);
  }

  function loadOnce(): NonNullable<typeof loading> {
    if (loading) return loading;
    const done = load().finally(() => (loading = undefined));
    const briefWait = Promise.race([
      done.catch(() => undefined),
      sleep(BRIEF_WAIT_MS, undefined, { ref: false }),
    ]);
    return (loading = { done, briefWait });
  }

  async function peek(): Promise<Listing | undefined> {
    if (Date.now() >= dueAt) await loadOnce().briefWait;
    return held;
  }

  return {
    peek,
    async need() {
      if (held && Date.now() < dueAt) return held;
      const { done, briefWait } = loadOnce();
      await briefWait;
      return held ?? done;
    },
  };
}
