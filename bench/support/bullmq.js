import { startRedis } from '../../test/support/redis.js';
import { until } from '../../test/support/until.js';
import { startPeer } from './peer.js';

/** Redis that syncs every write, as Postgres does, and a process with BullMQ workers on it. */
export async function startBullMq(env = {}) {
  const { port } = await startRedis(['--appendonly', 'yes', '--appendfsync', 'always']);
  await startPeer('bullmq-workers', { ...env, REDIS_PORT: port });
  return { connection: { host: '127.0.0.1', port } };
}

export function drained(queue) {
  const left = () => queue.getJobCountByTypes('waiting', 'active', 'waiting-children');
  return until('the queue to drain', async () => (await left()) === 0, { timeoutMs: 1_800_000 });
}
