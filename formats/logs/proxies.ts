import { isIPv4 } from 'node:net';
import { parseTarget } from '../../domain/lookup/target.js';

/** IIS writes a space as `+`, and CloudFront as `%20`. */
const BETWEEN_HOPS = /(?:[\s,+]|%20|%2C)+/i;
/** The end of a header is what the user's own proxies wrote, and no chain of them is this long. */
const MAX_FORWARDED_LENGTH = 2048;

function addressOf(hop: string): string | undefined {
  if (isIPv4(hop)) return hop;
  const parsed = hop.includes('/') ? undefined : parseTarget(hop);
  return parsed?.ok && parsed.targetType === 'IPAddress' ? parsed.target : undefined;
}

/** The hops of X-Forwarded-For, the nearest first. */
const hopsOf = (forwarded: string): string[] =>
  forwarded === '-'
    ? []
    : forwarded.slice(-MAX_FORWARDED_LENGTH).split(BETWEEN_HOPS).filter(Boolean).reverse();

/** The address that the nearest proxy saw. */
export const lastHop = (forwarded: string): string | undefined =>
  isIPv4(forwarded) ? forwarded : addressOf(hopsOf(forwarded)[0] ?? '');

/**
 * The nearest hop that is no proxy, since a client may have made up the ones before it. It is the proxy itself if
 * all hops are proxies, and nothing if that hop is no address.
 */
export function clientBehind(
  proxy: string,
  forwarded: string,
  isProxy: (address: string) => boolean,
): string | undefined {
  for (const hop of hopsOf(forwarded)) {
    const address = addressOf(hop);
    if (address === undefined || !isProxy(address)) return address;
  }
  return proxy;
}
