import { Redis } from 'ioredis';
import { messageOf } from '../../domain/errors.js';
import { SECOND } from '../../domain/time.js';
import type { Settings } from '../../runtime/settings/index.js';
import { fail, ok, sentence, type Finding } from './finding.js';

const TIMEOUT_MS = 4 * SECOND;

export async function checkRedis({ REDIS_URL }: Settings): Promise<Finding> {
  if (!REDIS_URL) return ok('REDIS_URL is not set, so each process keeps its own limits.');
  // A failed connection rejects with "Connection is closed", and gives its cause only as an event.
  let cause: unknown;
  const client = new Redis(REDIS_URL, {
    lazyConnect: true,
    connectTimeout: TIMEOUT_MS,
    commandTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
    retryStrategy: () => null,
  }).on('error', (error) => (cause ??= error));
  try {
    await client.connect();
    if (/^role:slave/m.test(await client.info('replication')))
      return fail('It is a replica, which takes no writes. Point REDIS_URL at the primary.');
    return ok('It answers.');
  } catch (error) {
    return fail(
      `It cannot be used: ${sentence(messageOf(cause ?? error))} Check REDIS_URL, and that the server is running.`,
    );
  } finally {
    client.disconnect();
  }
}
