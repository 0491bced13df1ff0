import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { LookupError } from '../../../domain/lookup/lookup.js';
import type { HostRateLimiter, Rate } from '../../../domain/host-rate.js';
import type { HttpResponse } from '../../http/client.js';
import type { Call } from '../provider.js';

const LACNIC = { hostname: 'rdap.lacnic.net', rate: { requests: 10, perMs: 60_000 } };
const PAUSE_MS = { least: 1000, unstated: 10_000, most: 3_600_000 };
/** One 403 may be about one record. This many in a row mean that the host has shut us out. */
export const REFUSALS_TO_PAUSE = 3;
const MAX_REMEMBERED = 10_000;

export interface Pacing {
  /** Resolves when a request may be sent, or throws `rate_limited` if that is further off than the call may wait. */
  awaitTurn(url: URL, call: Call): Promise<void>;
  /** If the response asks for silence, or is one of a run of 403s, pauses its host and throws `rate_limited`. */
  heed(response: HttpResponse): Promise<void>;
}

export function rateFor(url: URL, perSecond: number): Rate | undefined {
  if (perSecond === 0) return undefined;
  if (url.hostname === LACNIC.hostname && perSecond * LACNIC.rate.perMs > LACNIC.rate.requests * 1000)
    return LACNIC.rate;
  return Number.isInteger(perSecond)
    ? { requests: perSecond, perMs: 1000 }
    : { requests: 1, perMs: Math.ceil(1000 / perSecond) };
}

export function createPacing(rateLimiter: HostRateLimiter, perSecond: number): Pacing {
  const refusalsInARow = new LRUCache<string, number>({ max: MAX_REMEMBERED });
  /** The requests that were put off after a 403. */
  const postponed = new LRUCache<string, true>({ max: MAX_REMEMBERED, ttl: 2 * PAUSE_MS.most });

  return {
    async awaitTurn(url, { signal, maxWaitMs }) {
      const { host } = url;
      const rate = rateFor(url, perSecond);
      const latest = Date.now() + maxWaitMs;
      // A pause that begins during the wait voids the turn. Booking again spreads the waiters out after it.
      for (;;) {
        const pausedUntil = await rateLimiter.pausedUntil(host);
        if (pausedUntil > Math.max(latest, Date.now()))
          throw limited(host, pausedUntil, 'asked for a pause, or refused requests');
        const turn = rate && (await rateLimiter.reserve(host, rate, Math.max(0, latest - Date.now())));
        if (turn && !turn.reserved) throw limited(host, turn.at, 'has had its quota of requests');
        const at = Math.max(pausedUntil, turn?.at ?? 0);
        if (at <= Date.now()) return;
        while (at > Date.now()) await sleep(at - Date.now(), undefined, { signal });
        if ((await rateLimiter.pausedUntil(host)) <= Date.now()) return;
      }
    },

    async heed({ url: { host, href }, status, retryAfterMs }) {
      const refusals = status === 403 ? (refusalsInARow.get(host) ?? 0) + 1 : 0;
      refusalsInARow.set(host, refusals);
      const namesTime = (status === 503 || status === 403) && retryAfterMs !== undefined;
      if (status !== 429 && !namesTime && refusals < REFUSALS_TO_PAUSE) return;
      const until =
        Date.now() + Math.min(Math.max(retryAfterMs ?? PAUSE_MS.unstated, PAUSE_MS.least), PAUSE_MS.most);
      await rateLimiter.pause(host, until);
      if (status !== 403) throw limited(host, until, `asked for a pause (HTTP ${status})`);
      // A request that is refused again after its pause fails, or a batch with a forbidden record would never end.
      if (postponed.delete(href)) return;
      postponed.set(href, true);
      throw limited(host, until, 'refuses requests (HTTP 403)');
    },
  };
}

function limited(host: string, until: number, why: string): LookupError {
  const message = `${host} ${why}; it may be asked again at ${new Date(until).toISOString()}.`;
  return new LookupError('rate_limited', message, { wait: { host, until } });
}
