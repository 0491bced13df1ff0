import type { RecordLayout } from '../layout.js';
import { entryOf, type EntryPaths } from '../record-entry.js';

/** Caddy takes `client_ip` from the headers of a proxy that it trusts, so that field is a forwarded address. */
const PATHS: EntryPaths = {
  subject: ['request.remote_ip', 'request.remote_addr', 'request.client_ip'],
  time: ['ts'],
  forwarded: ['request.headers.X-Forwarded-For', 'request.client_ip'],
};
/** These loggers name Caddy's own listeners, certificates and administrator. */
const OWN_LOGGER = /^(?:(?:admin|tls|pki)(?:\.|$)|http\.(?:auto_https|acme_client|log)$)/;

/** Caddy's structured log. */
export const caddy: RecordLayout = {
  name: 'caddy',
  readRecord(field) {
    const logger = field('logger');
    if (!logger || !field('level')) return undefined;
    if (logger.startsWith('http.') && field('request.proto')) return entryOf(field, PATHS);
    return OWN_LOGGER.test(logger) && field('ts') ? 'skip' : undefined;
  },
};
