import type { HostRateLimiter } from '../../domain/host-rate.js';
import { createLocalHostRateLimiter } from './local.js';
import type { SharedRedis } from '../redis.js';

// Both scripts go by Redis's clock and speak in milliseconds from now, so the processes' clocks need not agree.

/** Keys: the list of the latest reservations, and the pause. Gives whether it reserved, and the wait. */
const RESERVE = `
local requests, perMs, maxWaitMs = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
local clock = redis.call('time')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)
local oldest = tonumber(redis.call('lindex', KEYS[1], -requests) or -perMs)
local latest = tonumber(redis.call('lindex', KEYS[1], -1) or 0)
local wait = math.ceil(math.max(0, redis.call('pttl', KEYS[2]), oldest + perMs - now, latest - now))
if wait > maxWaitMs then return {0, wait} end
redis.call('rpush', KEYS[1], now + wait)
redis.call('ltrim', KEYS[1], -requests, -1)
redis.call('pexpire', KEYS[1], math.ceil(wait + perMs))
return {1, wait}`;

const PAUSE = `if redis.call('pttl', KEYS[1]) < tonumber(ARGV[1]) then redis.call('set', KEYS[1], 1, 'px', ARGV[1]) end`;

/** Sliding windows that all processes share through Redis. Without it, or while it is down, each keeps its own. */
export function createHostRateLimiter(redis: SharedRedis | undefined, name: string): HostRateLimiter {
  const local = createLocalHostRateLimiter();
  if (!redis) return local;
  const keysOf = (host: string): [string, string] => [`${name}:slots:${host}`, `${name}:pause:${host}`];

  return {
    reserve: (host, rate, maxWaitMs) =>
      redis.attempt(
        async (client) => {
          const [reserved, wait] = (await client.eval(
            RESERVE,
            2,
            ...keysOf(host),
            rate.requests,
            rate.perMs,
            Math.max(0, maxWaitMs),
          )) as [number, number];
          return { reserved: reserved === 1, at: Date.now() + wait };
        },
        () => local.reserve(host, rate, maxWaitMs),
      ),
    async pause(host, until) {
      await local.pause(host, until);
      const ms = Math.ceil(until - Date.now());
      if (ms > 0)
        await redis.attempt(
          (client) => client.eval(PAUSE, 1, keysOf(host)[1], ms),
          () => null,
        );
    },
    async pausedUntil(host) {
      const ms = await redis.attempt(
        (client) => client.pttl(keysOf(host)[1]),
        () => 0,
      );
      return Math.max(ms > 0 ? Date.now() + ms : 0, await local.pausedUntil(host));
    },
  };
}
