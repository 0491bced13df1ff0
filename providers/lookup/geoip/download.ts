import { open } from 'node:fs/promises';
import { codeOf, messageOf } from '../../../domain/errors.js';
import { HOUR, MINUTE } from '../../../domain/time.js';
import { createHttpClient } from '../../http/client.js';
import { download } from '../../http/redirects.js';

/** Several times the size of the city file. */
const MAX_MEBIBYTES = 1024;
const LIMITS = { timeoutMs: HOUR, silenceMs: MINUTE, maxBytes: MAX_MEBIBYTES * 2 ** 20 };
/** A mirror in a bucket answers 403 for a file that it lacks. */
const NOT_THERE = [403, 404, 410];

/**
 * Unpacks a gzipped file into `path`, which proves its length and checksum. If the server has no such file, it
 * gives the status that said so.
 */
export async function downloadGzip(
  url: string,
  path: string,
  signal: AbortSignal,
): Promise<{ missing?: number }> {
  const file = await open(path, 'w');
  const write = (chunk: Buffer): Promise<void> => file.appendFile(chunk);
  const client = createHttpClient();
  try {
    const request = { ...LIMITS, url: new URL(url), signal, write };
    const { status, truncated } = await download(client, { ...request, decompress: 'gzip' });
    if (NOT_THERE.includes(status)) return { missing: status };
    if (status !== 200) throw new Error(`the server answered ${status}`);
    if (truncated) throw new Error(`it unpacks to more than ${MAX_MEBIBYTES} MiB`);
    await file.sync();
    return {};
  } catch (error) {
    if (!codeOf(error)?.startsWith('Z_')) throw error;
    throw new Error(`it is not a whole gzip file (${messageOf(error)})`, { cause: error });
  } finally {
    await Promise.all([file.close(), client.close()]);
  }
}
