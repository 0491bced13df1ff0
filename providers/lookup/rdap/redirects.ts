import { quote } from '../../../domain/errors.js';
import { LookupError } from '../../../domain/lookup/lookup.js';
import type { HttpResponse } from '../../http/client.js';
import { followRedirects, MAX_REDIRECTS } from '../../http/redirects.js';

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

/** The first response that is not a redirect to another registry. */
export async function followReferrals(
  start: URL,
  send: (url: URL) => Promise<HttpResponse>,
): Promise<HttpResponse> {
  const visited = new Set<string>();
  function visit(url: URL): Promise<HttpResponse> {
    const isRepeat = visited.has(url.href);
    visited.add(url.href);
    return send(url).catch((error: unknown) => {
      // A loop that uses up its host's quota would do so again on every later try.
      if (!isRepeat || !(error instanceof LookupError && error.wait)) throw error;
      throw new LookupError('upstream_error', `${url.host} redirects in a loop.`);
    });
  }
  const response = await followRedirects(start, visit, destination);
  if (response) return response;
  const message = `Too many redirects from ${start.host}: gave up after ${MAX_REDIRECTS} hops.`;
  throw new LookupError('upstream_error', message);
}
