import { messageOf } from '../../../domain/errors.js';
import { MAX_LIST_BYTES } from '../../../domain/list/list.js';
import { MINUTE } from '../../../domain/time.js';
import type { HttpClient } from '../../http/client.js';
import { ForbiddenAddressError } from '../../http/guard.js';
import { download } from '../../http/redirects.js';

/** For each file. Four of them fit within a refresh's claim. */
const TIMEOUT_MS = MINUTE;
/** The list's reader unpacks gzip by its first bytes. */
const HEADERS = { 'accept-encoding': 'gzip' };

function withoutDowngrade(location: string, from: URL): URL {
  const next = new URL(location, from);
  if (next.protocol === 'https:' || next.protocol === from.protocol) return next;
  throw new Error(`it redirects from ${from.protocol}// to ${next.protocol}//`);
}

/** Errors leave out the query, which may hold a key. */
export async function downloadList(client: HttpClient, url: URL, signal: AbortSignal): Promise<Buffer> {
  const request = { url, signal, headers: HEADERS, timeoutMs: TIMEOUT_MS, maxBytes: MAX_LIST_BYTES };
  try {
    const { status, body, truncated } = await download(client, request, withoutDowngrade);
    if (status !== 200) throw new Error(`the server answered ${status}`);
    if (truncated) throw new Error(`it is over ${MAX_LIST_BYTES / 2 ** 20} MiB`);
    return body;
  } catch (error) {
    const remedy = error instanceof ForbiddenAddressError ? ' LOOKUP_ALLOW_CIDRS can allow it.' : '';
    const failure = `${url.origin}${url.pathname} could not be fetched: ${messageOf(error)}.${remedy}`;
    throw new Error(failure, { cause: error });
  }
}
