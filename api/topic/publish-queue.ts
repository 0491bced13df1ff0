import { LRUCache } from 'lru-cache';
import pLimit, { type LimitFunction } from 'p-limit';
import { codeOf } from '../../domain/errors.js';
import { SECOND } from '../../domain/time.js';

const QUEUE_AFTER_REFUSAL_MS = 10 * SECOND;

export type PublishQueue = <T>(tenant: string, publish: () => Promise<T>) => Promise<T>;

/**
 * At its quota, each publish of a tenant counts its messages under a lock. So after a refusal its publishes wait
 * for each other here, and not in Postgres, where they would hold the connections that other tenants need.
 */
export function createPublishQueue(): PublishQueue {
  const limits = new LRUCache<string, LimitFunction>({ max: 10_000, ttl: QUEUE_AFTER_REFUSAL_MS });

  return (tenant, publish) => {
    const limit = limits.get(tenant);
    return (limit ? limit(publish) : publish()).catch((error: unknown) => {
      if (codeOf(error) === 'quota_exceeded') limits.set(tenant, limits.get(tenant) ?? limit ?? pLimit(1));
      throw error;
    });
  };
}
