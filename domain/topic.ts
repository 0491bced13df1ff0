import type { RunInput } from './runs.js';
import { HOUR, SECOND } from './time.js';

/** The topic on which the product tells what has happened. Nobody else publishes there. */
export const SYSTEM_TOPIC = 'system';

export const MAX_KEY_BYTES = 255;
export const DEAD_REASONS = ['expired', 'rejected', 'delivery_limit'] as const;
export type DeadReason = (typeof DEAD_REASONS)[number];

export type Headers = Record<string, string | number | boolean>;

export interface NewMessage {
  routingKey: string;
  body: unknown;
  headers?: Headers | undefined;
  ttlMs?: number | null | undefined;
}

export interface SubscriptionSettings {
  topic: string;
  patterns: string[];
  matchHeaders: Headers;
  ttlMs: number | null;
  prefetch: number;
  leaseMs: number;
  maxDeliveries: number;
  webhookUrl: string | null;
}

export const SUBSCRIPTION_DEFAULTS = { prefetch: 10, leaseMs: 30 * SECOND, maxDeliveries: 20 };

/** Words lie between dots and may be empty, but the empty string has none. */
function wordsOf(text: string): string[] {
  return text === '' ? [] : text.split('.');
}

/**
 * Matches as a RabbitMQ topic exchange does: `*` is one word, `#` any number. On a mismatch only the latest
 * `#` takes one more word, since all before it already fit. So no pattern costs more than words times words.
 */
export function matches(pattern: string[], key: string[]): boolean {
  let [p, k] = [0, 0];
  let [afterHash, hashTook] = [-1, 0];
  while (k < key.length) {
    if (pattern[p] === '#') {
      afterHash = ++p;
      hashTook = k;
    } else if (pattern[p] === '*' || pattern[p] === key[k]) {
      p++;
      k++;
    } else if (afterHash >= 0) {
      p = afterHash;
      k = ++hashTook;
    } else {
      return false;
    }
  }
  while (pattern[p] === '#') p++;
  return p === pattern.length;
}

/** The test for whether a subscription wants a message. */
export function filterOf({
  patterns,
  matchHeaders,
}: Pick<SubscriptionSettings, 'patterns' | 'matchHeaders'>): (message: NewMessage) => boolean {
  const split = patterns.map(wordsOf);
  const required = Object.entries(matchHeaders);
  const byKey = new Map<string, boolean>();
  return ({ routingKey, headers }) => {
    let routed = byKey.get(routingKey);
    if (routed === undefined) {
      const words = wordsOf(routingKey);
      byKey.set(routingKey, (routed = split.some((pattern) => matches(pattern, words))));
    }
    return routed && required.every(([name, value]) => headers?.[name] === value);
  };
}

/** The wait after a webhook's nth failed try. The default 20 tries span 33 hours. */
export function webhookBackoffMs(tries: number): number {
  return Math.min(SECOND * 2 ** (tries - 1), 6 * HOUR);
}

/** What the `webhook` workflow is started with. */
export interface WebhookRun extends RunInput {
  tenant: string;
  subscriptionId: string;
}
