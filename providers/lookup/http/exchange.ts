import { messageOf } from '../../../domain/errors.js';
import { LookupError } from '../../../domain/lookup/lookup.js';
import type { HttpClient, HttpRequest, HttpResponse } from '../../http/client.js';
import { ForbiddenAddressError } from '../../http/guard.js';

const MAX_BODY_MIB = 5;
const HEADERS = { accept: 'application/rdap+json, application/json;q=0.9', 'accept-encoding': 'gzip, br' };

/** One GET for a lookup, which fails as a `LookupError`. Only a 200 or a 404 has a body. */
export async function exchange(
  client: HttpClient,
  request: Pick<HttpRequest, 'url' | 'timeoutMs' | 'signal' | 'headers'>,
): Promise<HttpResponse> {
  const { host } = request.url;
  const outcome = await client.send({
    ...request,
    headers: { ...HEADERS, ...request.headers },
    maxBytes: MAX_BODY_MIB * 2 ** 20,
    bodyOf: [200, 404],
    decompress: 'declared',
  });
  request.signal?.throwIfAborted();
  if (outcome.status !== null) {
    if (!outcome.truncated) return outcome;
    if (outcome.status === 404) return { ...outcome, body: Buffer.alloc(0) };
    throw new LookupError('upstream_error', `The answer from ${host} is over ${MAX_BODY_MIB} MiB.`);
  }
  const { kind, error, partial } = outcome;
  if (kind === 'timeout') {
    const message = `${host} did not finish its answer within ${request.timeoutMs / 1000} s.`;
    throw new LookupError('timeout', message, { retryable: true });
  }
  if (partial?.status === 404) return partial;
  if (error instanceof ForbiddenAddressError)
    throw new LookupError('non_public_address', `${host} was not contacted: ${error.message}`);
  // "Unresolvable" is said of a lookup's target, not of a server on the way to it.
  if (error instanceof LookupError && error.code !== 'unresolvable') throw error;
  const message = `The request to ${host} failed: ${messageOf(error)}`;
  throw new LookupError('upstream_error', message, { retryable: true });
}

/** The error for a status that the caller has no use for. */
export function statusError({ url, status }: HttpResponse): LookupError {
  const retryable = status >= 500 || status === 429;
  return new LookupError('upstream_error', `${url.host} answered with HTTP ${status}.`, { retryable });
}
