import { isIPv4 } from 'node:net';
import { LookupError } from '../../../domain/lookup/lookup.js';
import type { Documents, ProviderSettings } from '../provider.js';
import { createBootstrapFile, type BootstrapFile } from './bootstrap-file.js';
import { covers, readAddress } from './ranges.js';

/** Which registry to ask, and which servers are trusted. */
export interface Directory {
  urlOfAddress(address: string): Promise<URL>;
  urlOfDomain(domain: string): Promise<URL>;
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

    async urlOfDomain(domain) {
      const server = bySuffix(configured, domain) ?? bySuffix((await files.dns.need()).servers, domain);
      if (server) return query(server, `domain/${encodeURIComponent(domain)}`);
      const tld = domain.slice(domain.lastIndexOf('.') + 1);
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

/** The server of the longest suffix, in whole labels. */
function bySuffix(servers: Map<string, URL>, domain: string): URL | undefined {
  return domain
    .split('.')
    .map((_, index, labels) => servers.get(labels.slice(index).join('.')))
    .find(Boolean);
}

function under(base: URL, path: string): URL {
  const url = new URL(base);
  url.pathname = `${base.pathname.replace(/\/$/, '')}/${path}`;
  return url;
}
