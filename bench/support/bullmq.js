import { startRedis } from '../../test/support/redis.js';
import { startPeer } from './peer.js';

/** Redis that syncs every write, as Postgres does, and a process with BullMQ workers on it. */
export async function startBullMq(env = {}) {
  const { port } = await startRedis(['--appendonly', 'yes', '--appendfsync', 'always']);
  await startPeer('bullmq-workers', { ...env, REDIS_PORT: port });
  return { connection: { host: '127.0.0.1', port } };
}
