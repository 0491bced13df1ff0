import { LRUCache } from 'lru-cache';
import type { Quotas } from '../domain/quota.js';

/** Redirects and links can name any host, so the one unused for longest is forgotten beyond this many. */
export const MAX_HOSTS = 10_000;

/** Quotas that one process keeps for itself. */
export function createLocalQuotas(now: () => number = Date.now): Quotas {
  /** The times of each host's latest slots, oldest first. */
  const bookings = new LRUCache<string, number[]>({ max: MAX_HOSTS });
  const pauses = new LRUCache<string, number>({ max: MAX_HOSTS });

  function pausedUntil(host: string): number {
    const until = pauses.get(host) ?? 0;
    return until > now() ? until : 0;
  }

  return {
    book(host, { requests, perMs }, maxWaitMs) {
      const time = now();
      const slots = bookings.get(host) ?? [];
      const windowEnd = (slots.at(-requests) ?? -Infinity) + perMs;
      const at = Math.max(time, pausedUntil(host), windowEnd, slots.at(-1) ?? 0);
      const booked = at === time || at - time <= maxWaitMs;
      if (booked) bookings.set(host, [...slots.filter((slot) => slot + perMs > at), at]);
      return Promise.resolve({ booked, at });
    },
    pause(host, until) {
      pauses.set(host, Math.max(until, pausedUntil(host)));
      return Promise.resolve();
    },
    pausedUntil: (host) => Promise.resolve(pausedUntil(host)),
  };
}
