import { quote } from '../../../domain/errors.js';
import { REDIRECT_STATUSES } from '../../../domain/http-status.js';
import { LookupError } from '../../../domain/lookup/lookup.js';
import type { Reply } from '../http/exchange.js';

const MAX_REDIRECTS = 5;

export function httpUrl(text: string, base?: URL): URL | undefined {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
  return url?.protocol === 'http:' || url?.protocol === 'https:' ? url : undefined;
}

/** Where a redirect or link in the answer from `from` leads. */
export function destination(reference: string, from: URL): URL {
  const url = httpUrl(reference, from);
  if (url) return url;
  throw new LookupError(
    'upstream_error',
    `${from.host} points to ${quote(reference)}, which is not an http(s) URL.`,
  );
}

/** The first reply that is not a redirect. */
export async function followRedirects(start: URL, send: (url: URL) => Promise<Reply>): Promise<Reply> {
  const visited = new Set<string>();
  let url = start;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const reply = await send(url).catch((error: unknown) => {
      // A loop that uses up its host's quota would do so again on every later try.
      if (!visited.has(url.href) || !(error instanceof LookupError && error.wait)) throw error;
      throw new LookupError('upstream_error', `${url.host} redirects in a loop.`);
    });
    if (!REDIRECT_STATUSES.includes(reply.status) || !reply.location) return reply;
    visited.add(url.href);
    url = destination(reply.location, url);
  }
  throw new LookupError(
    'upstream_error',
    `Too many redirects from ${start.host}: gave up after ${MAX_REDIRECTS} hops.`,
  );
}
