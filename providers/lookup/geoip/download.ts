import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { interceptors, request } from 'undici';
import { codeOf, messageOf } from '../../../domain/errors.js';
import { MINUTE } from '../../../domain/time.js';
import { createAgent } from '../../http/connect.js';

/** Several times the size of the city file. */
const MAX_MEBIBYTES = 1024;
const SILENCE_MS = MINUTE;
/** A mirror in a bucket answers 403 for a file that it lacks. */
const NOT_THERE = [403, 404, 410];

async function* limited(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes > MAX_MEBIBYTES * 2 ** 20) throw new Error(`it unpacks to more than ${MAX_MEBIBYTES} MiB`);
    yield chunk;
  }
}

/**
 * Unpacks a gzipped file into `path`, which proves its length and checksum. If the server has no such file, it
 * gives the status that said so.
 */
export async function download(
  url: string,
  path: string,
  signal: AbortSignal,
): Promise<{ missing?: number }> {
  const agent = createAgent();
  try {
    const { statusCode, body } = await request(url, {
      dispatcher: agent.compose(interceptors.redirect({ maxRedirections: 5 })),
      headers: { 'user-agent': 'sagather' },
      headersTimeout: SILENCE_MS,
      bodyTimeout: SILENCE_MS,
      signal,
    });
    if (statusCode !== 200) {
      await body.dump();
      if (NOT_THERE.includes(statusCode)) return { missing: statusCode };
      throw new Error(`the server answered ${statusCode}`);
    }
    await pipeline(body, createGunzip(), limited, createWriteStream(path, { flush: true }));
    return {};
  } catch (error) {
    if (!codeOf(error)?.startsWith('Z_')) throw error;
    throw new Error(`it is not a whole gzip file (${messageOf(error)})`, { cause: error });
  } finally {
    await agent.destroy();
  }
}
