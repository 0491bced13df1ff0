import { LRUCache } from 'lru-cache';
import Stripe from 'stripe';
import { createFetch } from '../../../http/connect.js';
import { isReplayed } from './errors.js';

const TIMEOUT_MS = 10_000;
const MAX_KEYS_PER_TRY = 10;
const MAX_REMEMBERED_OPERATIONS = 10_000;

export interface StripeOptions {
  secretKey: string;
  apiBase?: string | undefined;
}

export interface Write<T> {
  /** Names the operation, and is the same on every try. */
  key: string;
  send: (options: Stripe.RequestOptions) => Promise<T>;
  /** Reads the operation's result, if it has had its effect. */
  find: () => Promise<T | undefined>;
}

export interface Client {
  sdk: Stripe;
  /**
   * Stripe replays an error under its key, so an operation has a numbered series of keys. The next is used
   * only once the one before has ended in an error and `find` shows no effect. All tries walk the same
   * series, so two that overlap meet at the same key.
   */
  write<T>(write: Write<T>): Promise<T>;
}

function addressOf(apiBase: string): Stripe.StripeConfig {
  const url = new URL(apiBase);
  if (url.href !== `${url.origin}/`) {
    throw new Error('STRIPE_API_BASE must be a scheme, a host and a port, and nothing more.');
  }
  const secure = url.protocol === 'https:';
  return { protocol: secure ? 'https' : 'http', host: url.hostname, port: url.port || (secure ? 443 : 80) };
}

export function createClient({ secretKey, apiBase }: StripeOptions): Client {
  const sdk = new Stripe(secretKey, {
    ...(apiBase === undefined ? {} : addressOf(apiBase)),
    // The default client repeats a request on a closed connection, whatever `maxNetworkRetries` says.
    httpClient: Stripe.createFetchHttpClient(createFetch()),
    maxNetworkRetries: 0,
    timeout: TIMEOUT_MS,
    telemetry: false,
  });
  // Only a short cut: a process that has forgotten walks the series from its start.
  const spentKeys = new LRUCache<string, number>({ max: MAX_REMEMBERED_OPERATIONS });

  async function write<T>({ key, send, find }: Write<T>): Promise<T> {
    const first = spentKeys.get(key) ?? 0;
    for (let number = first; ; number++) {
      try {
        return await send({ idempotencyKey: `${key}/${number}` });
      } catch (error) {
        if (!isReplayed(error)) throw error;
        const found = await find();
        if (found !== undefined) return found;
        spentKeys.set(key, number + 1);
        if (number + 1 - first === MAX_KEYS_PER_TRY) {
          throw new Error('Stripe is still replaying the errors of earlier tries.', { cause: error });
        }
      }
    }
  }

  return { sdk, write };
}
