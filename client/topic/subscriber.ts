import type { Pulled, SubscriptionSettings } from '../../api/topic/schemas.js';
import { isRefusal } from '../errors.js';
import { keepingLease } from '../lease.js';
import { randomId, sleep } from '../transport.js';
import type { Subscriptions } from './subscriptions.js';

export type Message<Body = unknown> = Omit<Pulled['messages'][number], 'body' | 'receipt'> & { body: Body };

/** Resolving acks the message. Throwing, or giving `false`, has it delivered again. */
export type Handler<Body = unknown> = (message: Message<Body>) => unknown;

/** With `topic` and `patterns`, the subscription is declared first. */
export interface SubscribeOptions extends Partial<SubscriptionSettings> {
  /** How many handlers run at once, within the subscription's prefetch. Default 1, which keeps the order. */
  concurrency?: number;
  consumer?: string;
  /** Told of a handler that threw, and of faults that are being waited out. Default `console.error`. */
  onError?: (error: unknown) => void;
}

export interface Subscriber {
  /** Rejects if the API refuses with a 4xx, as when the subscription is deleted. */
  done: Promise<void>;
  /** Takes no more messages, and resolves when the handlers that are running have ended. */
  stop(): Promise<void>;
}

const PULL_WAIT_MS = 20_000;
const MAX_PULL = 1000;
const PAUSE_AFTER_FAULT_MS = 1000;

const retryDelayMs = (deliveries: number): number => Math.min(60_000, 100 * 2 ** (deliveries - 1));

/** Resolves once the subscription exists, so that all that is published from then on arrives. */
export async function subscribe<Body>(
  api: Subscriptions,
  name: string,
  handler: Handler<Body>,
  options: SubscribeOptions,
): Promise<Subscriber> {
  const { concurrency = 1, consumer = randomId(), onError = console.error, ...settings } = options;
  await (Object.keys(settings).length > 0
    ? api.declare(name, settings as SubscriptionSettings)
    : api.get(name));
  const stopping = new AbortController();
  const running = new Set<Promise<unknown>>();

  async function handle({ receipt, ...message }: Pulled['messages'][number], leaseMs: number): Promise<void> {
    const outcome = await keepingLease(
      leaseMs,
      () => api.extend(name, [receipt]),
      () => handler(message as Message<Body>),
    ).catch((error: unknown) => {
      onError(error);
      return false;
    });
    await (outcome === false
      ? api.nack(name, [receipt], { delayMs: retryDelayMs(message.deliveryCount) })
      : api.ack(name, [receipt]));
  }

  async function pullOnce(signal: AbortSignal): Promise<void> {
    while (running.size >= concurrency) await Promise.race(running);
    const max = Math.min(MAX_PULL, concurrency - running.size);
    const { messages, leaseMs } = await api.pull(name, { consumer, max, waitMs: PULL_WAIT_MS }, { signal });
    for (const message of messages) {
      const handled: Promise<unknown> = handle(message, leaseMs)
        .catch(onError)
        .finally(() => running.delete(handled));
      running.add(handled);
    }
  }

  async function consume(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await pullOnce(signal).catch(async (error: unknown) => {
        if (signal.aborted) return;
        if (isRefusal(error)) throw error;
        onError(error);
        await sleep(PAUSE_AFTER_FAULT_MS, signal);
      });
    }
  }

  const done = consume(stopping.signal).finally(() => Promise.all(running));
  return {
    done,
    stop() {
      stopping.abort();
      return done;
    },
  };
}
