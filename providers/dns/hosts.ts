import { lookup } from 'node:dns/promises';
import { readFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { LookupError } from '../../domain/lookup/lookup.js';
import { SECOND } from '../../domain/time.js';
import { abortable } from '../signals.js';
import { createDns } from './index.js';
import type { ResolverOptions } from './resolver.js';

const REREAD_MS = 5 * SECOND;

export type ResolveHost = (host: string, signal: AbortSignal) => Promise<string[]>;

export interface HostOptions extends ResolverOptions {
  hostsFile?: string;
  resolvConf?: string;
}

/** Node runs two system lookups at a time, and new connections to Postgres need one of them. */
const oneSystemLookup = pLimit(1);

const wordsByLine = (text: string): string[][] =>
  text.split('\n').map((line) =>
    line
      .replace(/[#;].*/s, '')
      .trim()
      .toLowerCase()
      .split(/\s+/),
  );

function parseHosts(text: string): Map<string, string[]> {
  const hosts = new Map<string, string[]>();
  for (const [address = '', ...names] of wordsByLine(text))
    if (isIP(address)) for (const name of names) hosts.set(name, [...(hosts.get(name) ?? []), address]);
  return hosts;
}

interface Search {
  domains: string[];
  /** A name with fewer dots is tried in the domains first. */
  ndots: number;
}

function parseSearch(text: string): Search {
  const search: Search = { domains: [], ndots: 1 };
  for (const [keyword, ...values] of wordsByLine(text)) {
    if (keyword === 'search' || keyword === 'domain')
      search.domains = values.map((domain) => domain.replace(/\.$/, '')).filter(Boolean);
    if (keyword === 'options')
      search.ndots = Number(/\bndots:(\d+)/.exec(values.join())?.[1] ?? search.ndots);
  }
  return search;
}

function namesToTry(host: string, { domains, ndots }: Search): string[] {
  if (host.endsWith('.')) return [host];
  const searched = domains.map((domain) => `${host}.${domain}`);
  return host.split('.').length > ndots ? [host, ...searched] : [...searched, host];
}

/**
 * Finds a host as the system does, in the hosts file and then in DNS with the search domains. The system's
 * own lookup cannot be aborted, and a few names whose servers are silent would hold up every other.
 */
export function createHostResolver(
  servers: string[],
  { hostsFile = '/etc/hosts', resolvConf = '/etc/resolv.conf', ...options }: HostOptions = {},
): ResolveHost {
  const dns = createDns(servers, options);
  const read = (path: string): Promise<string> => readFile(path, 'utf8').catch(() => '');
  const files = new LRUCache<'files', { hosts: Map<string, string[]>; search: Search }>({
    max: 1,
    ttl: REREAD_MS,
    fetchMethod: async () => ({
      hosts: parseHosts(await read(hostsFile)),
      search: parseSearch(await read(resolvConf)),
    }),
  });

  /** For what only the system knows, such as mDNS and a VPN's own resolver. */
  const askSystem: ResolveHost = (host, signal) =>
    oneSystemLookup(async () => {
      const found = signal.aborted ? [] : await lookup(host, { all: true }).catch(() => []);
      return found.map(({ address }) => address);
    });

  return async (host, signal) => {
    if (host === 'localhost' && servers.length > 0) return ['127.0.0.1'];
    const { hosts, search } = await files.forceFetch('files');
    const listed = hosts.get(host.replace(/\.$/, ''));
    if (listed) return listed;

    let fault: LookupError | undefined;
    for (const name of namesToTry(host, search)) {
      try {
        return await dns.addressesOf(name, signal);
      } catch (error) {
        // After silence the name may well exist, and the next one could be another host.
        if (!(error instanceof LookupError) || error.code === 'timeout') throw error;
        if (error.code !== 'unresolvable' || (name === host && !fault)) fault = error;
      }
    }
    const known = servers.length === 0 ? await abortable(askSystem(host, signal), signal) : [];
    if (known.length > 0) return known;
    throw fault ?? new LookupError('unresolvable', `${host} does not exist in DNS.`);
  };
}
