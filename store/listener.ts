import { setTimeout as sleep } from 'node:timers/promises';
import { sql, type RawBuilder } from 'kysely';
import pg from 'pg';
import { SECOND } from '../domain/time.js';
import { connectionConfig } from './pool.js';

const CHANNEL = 'sagather';
const RECONNECT_MS = 500;
/** A listening connection is silent, so only a probe finds out that it is dead. */
const PROBE_MS = 5 * SECOND;

/** An SQL expression that wakes the watchers of `key` in every process when the transaction commits. */
export function notify(key: string | RawBuilder<unknown>): RawBuilder<unknown> {
  return sql`pg_notify(${sql.lit(CHANNEL)}, ${key})`;
}

/** Wakes this process's watchers on `notify`. After a lost connection it wakes them all, to read again. */
export class Listener {
  readonly #watchers = new Map<string, Set<() => void>>();
  readonly #closing = new AbortController();
  readonly #running: Promise<void>;

  constructor(private readonly url: string) {
    this.#running = this.#run();
  }

  /** Returns the function that ends the watch. */
  on(key: string, wake: () => void): () => void {
    const watchers = this.#watchers.get(key) ?? new Set();
    this.#watchers.set(key, watchers.add(wake));
    return () => {
      if (watchers.delete(wake) && watchers.size === 0) this.#watchers.delete(key);
    };
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#running;
  }

  #wake(key: string): void {
    for (const wake of this.#watchers.get(key) ?? []) wake();
  }

  async #run(): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      await this.#listenUntilLost().catch(() => sleep(RECONNECT_MS, null, { signal }).catch(() => null));
    }
  }

  async #listenUntilLost(): Promise<never> {
    const lost = new AbortController();
    const lose = (): void => lost.abort();
    const client = new pg.Client({ ...connectionConfig(this.url), query_timeout: PROBE_MS });
    client.on('error', lose).on('notification', ({ payload }) => this.#wake(payload ?? ''));
    this.#closing.signal.addEventListener('abort', lose);
    try {
      await client.connect();
      await client.query(`listen ${CHANNEL}`);
      for (const key of this.#watchers.keys()) this.#wake(key);
      for (;;) {
        await sleep(PROBE_MS, null, { signal: lost.signal });
        await client.query('select 1');
      }
    } finally {
      this.#closing.signal.removeEventListener('abort', lose);
      void client.end();
    }
  }
}
