import { circuitBreaker, ConsecutiveBreaker, handleAll } from 'cockatiel';
import { Redis } from 'ioredis';
import { SECOND } from '../domain/time.js';

const COMMAND_TIMEOUT_MS = 500;
const CONNECT_WAIT_MS = SECOND;

/** Redis as something that may be absent. Nothing accepted depends on it, so every use has a way without. */
export class SharedRedis {
  readonly client: Redis;
  /** While Redis hangs, requests do not each wait for it. */
  readonly #breaker = circuitBreaker(handleAll, {
    halfOpenAfter: SECOND,
    breaker: new ConsecutiveBreaker(3),
  });
  #lastFault: unknown;

  /** `prefix` keeps installations that share one Redis apart. */
  constructor(url: string, prefix: string, tell: { down: (cause: unknown) => void; back: () => void }) {
    this.client = new Redis(url, {
      keyPrefix: prefix,
      enableOfflineQueue: false,
      enableAutoPipelining: true,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      commandTimeout: COMMAND_TIMEOUT_MS,
      socketTimeout: 10 * SECOND,
      retryStrategy: () => SECOND / 2,
    }).on('error', (error) => (this.#lastFault = error));
    let down = false;
    this.#breaker.onBreak((reason) => {
      if (!down) tell.down(this.#lastFault ?? ('error' in reason ? reason.error : undefined));
      down = true;
    });
    this.#breaker.onReset(() => {
      [down, this.#lastFault] = [false, undefined];
      tell.back();
    });
  }

  /** Gives a Redis that is up the moment that it needs, so that a process's first requests count with the others'. */
  connected(): Promise<void> {
    return new Promise((resolve) => {
      this.client.once('ready', resolve).once('error', () => resolve());
      setTimeout(resolve, CONNECT_WAIT_MS).unref();
    });
  }

  async attempt<T>(shared: (client: Redis) => Promise<T>, otherwise: () => T | Promise<T>): Promise<T> {
    try {
      return await this.#breaker.execute(() => shared(this.client));
    } catch {
      return otherwise();
    }
  }

  close(): void {
    this.client.disconnect();
  }
}
