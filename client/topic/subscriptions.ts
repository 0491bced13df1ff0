import type { List } from '../../api/http/schemas.js';
import type {
  DeadLetter,
  Pulled,
  PullRequest,
  SubscriptionSettings,
  SubscriptionView,
} from '../../api/topic/schemas.js';
import { path, type PageQuery, type Request, type RequestOptions, type Transport } from '../transport.js';

interface Stale {
  stale: string[];
}

export class Subscriptions {
  constructor(private readonly transport: Transport) {}

  declare(name: string, settings: SubscriptionSettings, options?: RequestOptions): Promise<SubscriptionView> {
    return this.transport.json('PUT', path`/subscriptions/${name}`, { ...options, body: settings });
  }

  get(name: string, options?: RequestOptions): Promise<SubscriptionView> {
    return this.transport.json('GET', path`/subscriptions/${name}`, options);
  }

  list(query?: PageQuery, options?: RequestOptions): Promise<List<SubscriptionView>> {
    return this.transport.json('GET', '/subscriptions', { ...options, query });
  }

  delete(name: string, options?: RequestOptions): Promise<void> {
    return this.transport.json('DELETE', path`/subscriptions/${name}`, options);
  }

  pull(name: string, request: PullRequest, options?: RequestOptions): Promise<Pulled> {
    return this.#consume(name, 'pull', request, { ...options, holdMs: request.waitMs });
  }

  ack(name: string, receipts: string[]): Promise<Stale> {
    return this.#consume(name, 'ack', { receipts });
  }

  extend(name: string, receipts: string[]): Promise<Stale> {
    return this.#consume(name, 'extend', { receipts });
  }

  nack(name: string, receipts: string[], how: { requeue?: boolean; delayMs?: number } = {}): Promise<Stale> {
    return this.#consume(name, 'nack', { receipts, ...how });
  }

  deadLetters(name: string, query?: PageQuery, options?: RequestOptions): Promise<List<DeadLetter>> {
    return this.transport.json('GET', path`/subscriptions/${name}/dead-letters`, { ...options, query });
  }

  redrive(name: string, ids?: string[], options?: RequestOptions): Promise<{ redriven: number }> {
    return this.transport.json('POST', path`/subscriptions/${name}/redrive`, { ...options, body: { ids } });
  }

  /** Enables a subscription that a 410 has disabled, and leaves its settings as they are. */
  enable(name: string, options?: RequestOptions): Promise<SubscriptionView> {
    return this.transport.json('POST', path`/subscriptions/${name}/enable`, options);
  }

  #consume<Answer>(name: string, action: string, body: object, options?: Request): Promise<Answer> {
    return this.transport.json('POST', path`/subscriptions/${name}/${action}`, {
      ...options,
      body,
      keyed: false,
    });
  }
}
