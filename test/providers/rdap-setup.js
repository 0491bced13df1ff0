import { createProvider } from '../../providers/lookup/rdap.js';
import { createLocalHostRateLimiter } from '../../store/host-rate/local.js';
import { startRdapServer } from '../support/rdap-server.js';

export function memoryDocuments() {
  const kept = new Map();
  return {
    kept,
    get: async (url) => kept.get(url),
    put: async (url, text) => void kept.set(url, { text, fetchedAt: new Date() }),
  };
}

/** Makes servers and providers that are closed after each test of the suite that calls it. */
export function rdapFixtures() {
  const open = [];
  const own = (thing) => (open.push(thing), thing);
  afterEach(() => Promise.all(open.splice(0).map((thing) => thing.close())));

  return {
    own,
    server: async (options) => own(await startRdapServer(options)),
    /** Gives the provider's `lookup`, with defaults for the call. */
    provider(
      server,
      {
        rateLimiter = createLocalHostRateLimiter(),
        documents = memoryDocuments(),
        limits,
        ...overrides
      } = {},
    ) {
      const settings = {
        DNS_SERVERS: [],
        RDAP_BOOTSTRAP_URL: server.bootstrapUrl,
        RDAP_SERVERS: {},
        RDAP_RATE_PER_SECOND: 0,
        LOOKUP_ALLOW_CIDRS: [],
        ...overrides,
        // They are real servers. rdap-directory.unit.test.js tests their choice, and sends nothing.
        RDAP_BUILT_IN_SERVERS: 'off',
      };
      const provider = own(createProvider({ settings, rateLimiter, documents }, limits));
      return (subject, call) =>
        provider.lookup(subject, { signal: new AbortController().signal, maxWaitMs: 0, ...call });
    },
  };
}

export const status = (code, headers, body) => (_req, res) => res.writeHead(code, headers).end(body);
export const redirect = (location) => status(302, { location });
export const json = (body) => status(200, { 'content-type': 'application/rdap+json' }, JSON.stringify(body));
export const hang = () => undefined;
