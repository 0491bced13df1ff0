import type { Readable, Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import type { Dispatcher } from 'undici';
import { BoundedBuffer } from '../../../domain/bounded-buffer.js';
import { messageOf } from '../../../domain/errors.js';
import { LookupError } from '../../../domain/lookup/lookup.js';
import { retryAfterMs } from '../../../domain/retry-after.js';
import { ForbiddenAddressError } from '../../guarded-http.js';
import { withTimeLimit } from '../signals.js';

export interface Reply {
  url: URL;
  status: number;
  location: string | undefined;
  retryAfterMs: number | undefined;
  /** Read only for 200 and 404. */
  body: Uint8Array;
}

const MAX_BODY_MIB = 5;
const MAX_BODY_BYTES = MAX_BODY_MIB * 1024 * 1024;
/** An unwanted body is read this far and this long, to keep its connection. */
const DISCARD = { bytes: 64 * 1024, ms: 1000 };
const NO_BODY = new Uint8Array();
const HEADERS = {
  accept: 'application/rdap+json, application/json;q=0.9',
  'accept-encoding': 'gzip, br',
  'user-agent': 'sagather',
};

/** One GET, with one time limit from connecting to the last byte. Any status is a reply. */
export async function exchange(
  agent: Dispatcher,
  url: URL,
  timeoutMs: number,
  signal: AbortSignal,
  headers: Record<string, string> = {},
): Promise<Reply> {
  const late = (): Error =>
    new LookupError('timeout', `${url.host} did not finish its answer within ${timeoutMs / 1000} s.`, {
      retryable: true,
    });
  try {
    return await withTimeLimit(signal, timeoutMs, late, (limited) => get(agent, url, headers, limited));
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof ForbiddenAddressError) {
      throw new LookupError('non_public_address', `${url.host} was not contacted: ${error.message}`);
    }
    // "Unresolvable" is said of a lookup's target, not of a server on the way to it.
    if (error instanceof LookupError && error.code !== 'unresolvable') throw error;
    throw new LookupError('upstream_error', `The request to ${url.host} failed: ${messageOf(error)}`, {
      retryable: true,
    });
  }
}

async function get(
  agent: Dispatcher,
  url: URL,
  given: Record<string, string>,
  signal: AbortSignal,
): Promise<Reply> {
  const request = {
    origin: url.origin,
    path: url.pathname + url.search,
    method: 'GET',
    headers: { ...HEADERS, ...given },
    signal,
  };
  const { statusCode: status, headers, body } = await agent.request(request);
  const reply = {
    url,
    status,
    location: [headers.location].flat()[0],
    retryAfterMs: retryAfterMs(headers['retry-after'], Date.now()),
  };
  const encoding = String(headers['content-encoding']).toLowerCase();
  if (status === 200) return { ...reply, body: await readBody(body, encoding, url) };
  if (status === 404) return { ...reply, body: await readBody(body, encoding, url).catch(() => NO_BODY) };
  body.dump({ limit: DISCARD.bytes, signal: AbortSignal.timeout(DISCARD.ms) }).catch(() => undefined);
  return { ...reply, body: NO_BODY };
}

/** Without `pipeline`, whose set-up and teardown cost more than the request itself. */
function readBody(body: Readable, encoding: string, url: URL): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const decoder = decoderFor(encoding);
    const decoded = new BoundedBuffer(MAX_BODY_BYTES);
    function fail(error: Error): void {
      reject(error);
      body.destroy();
      decoder?.destroy();
    }
    body.on('error', fail);
    (decoder ? body.pipe(decoder).on('error', fail) : body)
      .on('data', (chunk: Buffer) => {
        if (!decoded.add(chunk))
          fail(new LookupError('upstream_error', `The answer from ${url.host} is over ${MAX_BODY_MIB} MiB.`));
      })
      .on('end', () => {
        resolve(decoded.take());
        // A decoder ends with its data, whatever the server goes on to send.
        if (!body.readableEnded) body.destroy();
      });
  });
}

function decoderFor(encoding: string): Transform | undefined {
  if (encoding === 'br') return createBrotliDecompress();
  return ['gzip', 'x-gzip', 'deflate'].includes(encoding) ? createUnzip() : undefined;
}

/** The error for a status that the caller has no use for. */
export function statusError({ url, status }: Reply): LookupError {
  const retryable = status >= 500 || status === 429;
  return new LookupError('upstream_error', `${url.host} answered with HTTP ${status}.`, { retryable });
}
