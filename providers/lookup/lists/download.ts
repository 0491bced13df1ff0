import { request, type Dispatcher } from 'undici';
import { BoundedBuffer } from '../../../domain/bounded-buffer.js';
import { messageOf } from '../../../domain/errors.js';
import { REDIRECT_STATUSES } from '../../../domain/http-status.js';
import { MAX_LIST_BYTES } from '../../../domain/list/list.js';
import { ForbiddenAddressError } from '../../guarded-http.js';

const MAX_REDIRECTS = 5;

async function follow(first: URL, dispatcher: Dispatcher, signal: AbortSignal): Promise<Buffer> {
  let url = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const { statusCode, headers, body } = await request(url, {
      dispatcher,
      signal,
      // The reader unpacks gzip by its first bytes.
      headers: { 'user-agent': 'sagather', 'accept-encoding': 'gzip' },
    });
    if (statusCode === 200) {
      const bytes = new BoundedBuffer(MAX_LIST_BYTES);
      for await (const chunk of body)
        if (!bytes.add(chunk as Buffer)) throw new Error(`it is over ${MAX_LIST_BYTES / 2 ** 20} MiB`);
      return bytes.take();
    }
    body.on('error', () => null).destroy();
    if (!REDIRECT_STATUSES.includes(statusCode) || typeof headers.location !== 'string')
      throw new Error(`the server answered ${statusCode}`);
    const next = new URL(headers.location, url);
    if (next.protocol !== 'https:' && next.protocol !== url.protocol)
      throw new Error(`it redirects from ${url.protocol}// to ${next.protocol}//`);
    url = next;
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
}

/** Every hop goes through `dispatcher`, and so through its guard. Errors leave out the query, which may hold a key. */
export async function download(
  address: string,
  dispatcher: Dispatcher,
  signal: AbortSignal,
): Promise<Buffer> {
  const url = new URL(address);
  try {
    return await follow(url, dispatcher, signal);
  } catch (error) {
    const remedy = error instanceof ForbiddenAddressError ? ' LOOKUP_ALLOW_CIDRS can allow it.' : '';
    const failure = `${url.origin}${url.pathname} could not be fetched: ${messageOf(error)}.${remedy}`;
    throw new Error(failure, { cause: error });
  }
}
