import { REDIRECT_STATUSES } from '../../domain/http-status.js';
import type { HttpClient, HttpRequest, HttpResponse } from './client.js';

export const MAX_REDIRECTS = 5;

/** Says where a `Location` leads, or throws if it may not be followed. */
type Hop = (location: string, from: URL) => URL;

/** The first response that is not a redirect, or nothing if there are too many. */
export async function followRedirects(
  start: URL,
  send: (url: URL) => Promise<HttpResponse>,
  hop: Hop = (location, from) => new URL(location, from),
): Promise<HttpResponse | undefined> {
  for (let hops = 0, url = start; hops <= MAX_REDIRECTS; hops++) {
    const response = await send(url);
    const [location] = [response.headers.location].flat();
    if (!REDIRECT_STATUSES.includes(response.status) || !location) return response;
    url = hop(location, url);
  }
  return undefined;
}

/** A GET whose redirects share one time limit. Only a 200 has a body, and a failure rejects with its error. */
export async function download(client: HttpClient, request: HttpRequest, hop?: Hop): Promise<HttpResponse> {
  const deadline = Date.now() + request.timeoutMs;
  async function get(url: URL): Promise<HttpResponse> {
    const outcome = await client.send({ ...request, url, bodyOf: [200], timeoutMs: deadline - Date.now() });
    if (outcome.status !== null) return outcome;
    throw outcome.kind === 'timeout'
      ? new Error(`it took over ${request.timeoutMs / 1000} s`)
      : outcome.error;
  }
  const response = await followRedirects(request.url, get, hop);
  if (!response) throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
  return response;
}
