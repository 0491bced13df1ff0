import { isIPv4 } from 'node:net';
import { getDomain } from 'tldts';
import { covers } from '../../../domain/address-range.js';
import { LookupError } from '../../../domain/lookup/lookup.js';
import type { Documents, ProviderSettings } from '../provider.js';
import { createBootstrapFile, type BootstrapFile } from './bootstrap-file.js';
import { BUILT_IN_SERVERS } from './built-in-servers.js';
import { readAddress } from './ranges.js';

/** Which registry to ask, and which servers are trusted. */
export interface Directory {
  urlOfAddress(address: string): Promise<URL>;
  /** The registered domain that a host name lies in, and where to ask about it. */
  locateDomain(host: string): Promise<{ domain: string; url: URL }>;
  /** Whether the operator or any of the bootstrap files names the URL's origin. */
  trusts(url: URL): Promise<boolean>;
}

export function createDirectory(
  settings: ProviderSettings,
  documents: Documents,
  download: (url: URL, trusts: (url: URL) => boolean) => Promise<string>,
): Directory {
  const bootstrap = new URL(settings.RDAP_BOOTSTRAP_URL);
  const configured = new Map(Object.entries(settings.RDAP_SERVERS).map(([tld, url]) => [tld, new URL(url)]));
  const ownOrigins = new Set([bootstrap, ...configured.values()].map(({ origin }) => origin));
  const isOwn = ({ origin }: URL): boolean => ownOrigins.has(origin);
  const file = (name: string): BootstrapFile =>
    createBootstrapFile(under(bootstrap, name), documents, (url) => download(url, isOwn));
  const files = { ipv4: file('ipv4.json'), ipv6: file('ipv6.json'), dns: file('dns.json') };
  /** Spares the registry that a file has just named a look at the other files. */
  const chosen = new WeakSet<URL>();

  function query(server: URL, path: string): URL {
    const url = under(server, path);
    chosen.add(url);
    return url;
  }

  return {
    async urlOfAddress(address) {
      const { networks } = await (isIPv4(address) ? files.ipv4 : files.ipv6).need();
      const wanted = readAddress(address);
      const server = wanted && networks.find(({ prefix }) => covers(prefix, wanted))?.server;
      if (server) return query(server, `ip/${address}`);
      throw new LookupError('no_rdap_service', `The bootstrap file names no RDAP server for ${address}.`);
    },

    async locateDomain(host) {
      const listed = bySuffix(configured, host) ?? bySuffix((await files.dns.need()).servers, host);
      const match =
        listed ?? (settings.RDAP_BUILT_IN_SERVERS === 'on' ? bySuffix(BUILT_IN_SERVERS, host) : undefined);
      if (match) {
        // Registries know nothing of the suffixes that companies such as DuckDNS run under their own domains.
        const registrable = getDomain(host, { allowPrivateDomains: false, extractHostname: false }) ?? host;
        const domain = match.domain.length > registrable.length ? match.domain : registrable;
        // A built-in server gets no trust of its own: its name may have changed hands since this release.
        return {
          domain,
          url: (listed ? query : under)(match.server, `domain/${encodeURIComponent(domain)}`),
        };
      }
      const tld = host.slice(host.lastIndexOf('.') + 1);
      throw new LookupError(
        'no_rdap_service',
        `No RDAP server is known for .${tld}. RDAP_SERVERS can name one.`,
      );
    },

    async trusts(url) {
      if (chosen.has(url) || isOwn(url)) return true;
      const listings = await Promise.all(Object.values(files).map((each) => each.peek()));
      return listings.some((listing) => listing?.origins.has(url.origin));
    },
  };
}

/** The server of the longest suffix that the host lies below, and the host cut to one label more than that suffix. */
function bySuffix(
  servers: ReadonlyMap<string, URL>,
  host: string,
): { server: URL; domain: string } | undefined {
  const labels = host.split('.');
  for (let index = 1; index < labels.length; index++) {
    const server = servers.get(labels.slice(index).join('.'));
    if (server) return { server, domain: labels.slice(index - 1).join('.') };
  }
  return undefined;
}

function under(base: URL, path: string): URL {
  const url = new URL(base);
  url.pathname = `${base.pathname.replace(/\/$/, '')}/${path}`;
  return url;
}
