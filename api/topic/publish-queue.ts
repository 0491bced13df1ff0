import { LRUCache } from 'lru-cache';
import { codeOf } from '../../domain/errors.js';
import { SECOND } from '../../domain/time.js';

const QUEUE_AFTER_REFUSAL_MS = 10 * SECOND;

export type PublishQueue = <T>(tenant: string, publish: () => Promise<T>) => Promise<T>;

/**
 * At its quota, each publish of a tenant counts its messages under a lock. So after a refusal its publishes wait
 * for each other here, and not in Postgres, where they would hold the connections that other tenants need.
 */
export function createPublishQueue(): PublishQueue {
  const queues = new LRUCache<string, { last: Promise<unknown> }>({
    max: 10_000,
    ttl: QUEUE_AFTER_REFUSAL_MS,
  });

  return (tenant, publish) => {
    const queue = queues.get(tenant);
    const result = queue ? queue.last.then(publish) : publish();
    const settled = result.catch((error: unknown) => {
      if (codeOf(error) === 'quota_exceeded')
        queues.set(tenant, queues.get(tenant) ?? queue ?? { last: Promise.resolve() });
    });
    if (queue) queue.last = settled;
    return result;
  };
}
