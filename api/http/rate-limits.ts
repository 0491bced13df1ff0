import { setTimeout as sleep } from 'node:timers/promises';
import {
  RateLimiterMemory,
  RateLimiterRedis,
  RateLimiterRes,
  type RateLimiterAbstract,
} from 'rate-limiter-flexible';
import { Refusal } from '../../domain/errors.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import { createGroupCommit } from '../../store/group-commit.js';
import type { Settings } from '../../runtime/settings/index.js';
import { only } from '../../store/db.js';
import type { SharedRedis } from '../../store/redis.js';
import { createHostRateLimiter } from '../../store/host-rate/shared.js';
import type { RateTier } from './route.js';

const MAX_WAIT_MS = 2 * SECOND;

/** Counts a client's request and resolves with 0, or else with the milliseconds until there is room for one. */
type Window = (client: string) => Promise<number>;
type Limit = (client: string) => Promise<void>;

function slidingWindow(name: string, requests: number, perMs: number, redis?: SharedRedis): Window {
  const rateLimiter = createHostRateLimiter(redis, `limit:${name}`);
  return async (client) => {
    const { reserved, at } = await rateLimiter.reserve(client, { requests, perMs }, 0);
    return reserved ? 0 : Math.max(1, at - Date.now());
  };
}

function fixedWindow(name: string, points: number, perMs: number, redis?: SharedRedis): Window {
  const options = { points, duration: perMs / SECOND, keyPrefix: `limit:${name}` };
  /** Counts several requests at once, and gives the wait of each. */
  async function take(limiter: RateLimiterAbstract, client: string, count: number): Promise<number[]> {
    const { consumedPoints, msBeforeNext } = await limiter
      .consume(client, count)
      .catch((refusal: unknown) => {
        if (refusal instanceof RateLimiterRes) return refusal;
        throw refusal;
      });
    const free = points - (consumedPoints - count);
    return Array.from({ length: count }, (_, index) => (index < free ? 0 : Math.max(1, msBeforeNext)));
  }
  const own = new RateLimiterMemory(options);
  if (!redis) return async (client) => only(await take(own, client, 1));
  const shared = new RateLimiterRedis({ ...options, storeClient: redis.client });
  // A client's requests that arrive together cost one call.
  const takeShared = createGroupCommit((takers: null[], client) =>
    redis.attempt(
      () => take(shared, client, takers.length),
      () => take(own, client, takers.length),
    ),
  );
  return (client) => takeShared(null, client);
}

/** Lets up to `mayWait` of a client's requests wait if there will soon be room, and refuses the rest. */
function limit(take: Window, mayWait: number, rule: string, setting: keyof Settings): Limit {
  const waiting = new Map<string, number>();
  function count(client: string, change: number): void {
    const now = (waiting.get(client) ?? 0) + change;
    if (now > 0) waiting.set(client, now);
    else waiting.delete(client);
  }

  return async (client) => {
    const giveUpAt = Date.now() + MAX_WAIT_MS;
    for (let freeInMs = await take(client); freeInMs > 0; freeInMs = await take(client)) {
      if (Date.now() + freeInMs > giveUpAt || (waiting.get(client) ?? 0) >= mayWait) {
        const retryAfter = Math.ceil(freeInMs / SECOND);
        throw new Refusal(
          'rate_limited',
          'rate_limited',
          `${rule} (${setting}). Try again in ${retryAfter} s.`,
          {
            retryAfter,
          },
        );
      }
      count(client, 1);
      await sleep(freeInMs);
      count(client, -1);
    }
  };
}

export type RateLimits = (tier: RateTier, client: string) => Promise<void>;

export function createRateLimits(settings: Settings, redis?: SharedRedis, windowMs = MINUTE): RateLimits {
  if (settings.RATE_LIMIT === 'off') return () => Promise.resolve();
  const { RATE_LIMIT_LOOKUP_SUBMIT: submit, RATE_LIMIT_LOOKUP_READ: read } = settings;
  const { RATE_LIMIT_LOOKUP_TOTAL: total, RATE_LIMIT_OTHER: other } = settings;
  const perClient = {
    lookupSubmit: limit(
      slidingWindow('submit', submit, windowMs, redis),
      5,
      `A client may submit ${submit} lookups or batches a minute`,
      'RATE_LIMIT_LOOKUP_SUBMIT',
    ),
    lookupRead: limit(
      fixedWindow('read', read, windowMs, redis),
      10,
      `A client may read lookups ${read} times a minute`,
      'RATE_LIMIT_LOOKUP_READ',
    ),
    other: limit(
      fixedWindow('other', other, windowMs, redis),
      0,
      `A client may send ${other} requests a minute`,
      'RATE_LIMIT_OTHER',
    ),
  };
  const allLookups = limit(
    fixedWindow('total', total, windowMs, redis),
    0,
    `The lookup routes take ${total} requests a minute in all`,
    'RATE_LIMIT_LOOKUP_TOTAL',
  );

  return async (tier, client) => {
    if (tier === 'none') return;
    // The client's own limit goes first, so that its refused requests use up nobody else's share.
    await perClient[tier](client);
    if (tier !== 'other') await allLookups('all');
  };
}
