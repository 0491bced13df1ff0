import { LRUCache } from 'lru-cache';
import type { HostRateLimiter } from '../../domain/host-rate.js';

/** Redirects and links can name any host, so the one unused for longest is forgotten beyond this many. */
export const MAX_HOSTS = 10_000;

/** A limiter that one process keeps for itself. */
export function createLocalHostRateLimiter(now: () => number = Date.now): HostRateLimiter {
  /** The times of each host's latest reservations, oldest first. */
  const reservations = new LRUCache<string, number[]>({ max: MAX_HOSTS });
  const pauses = new LRUCache<string, number>({ max: MAX_HOSTS });

  function pausedUntil(host: string): number {
    const until = pauses.get(host) ?? 0;
    return until > now() ? until : 0;
  }

  return {
    reserve(host, { requests, perMs }, maxWaitMs) {
      const time = now();
      const times = reservations.get(host) ?? [];
      const windowEnd = (times.at(-requests) ?? -Infinity) + perMs;
      const at = Math.max(time, pausedUntil(host), windowEnd, times.at(-1) ?? 0);
      const reserved = at === time || at - time <= maxWaitMs;
      if (reserved) reservations.set(host, [...times.filter((reservedAt) => reservedAt + perMs > at), at]);
      return Promise.resolve({ reserved, at });
    },
    pause(host, until) {
      pauses.set(host, Math.max(until, pausedUntil(host)));
      return Promise.resolve();
    },
    pausedUntil: (host) => Promise.resolve(pausedUntil(host)),
  };
}
