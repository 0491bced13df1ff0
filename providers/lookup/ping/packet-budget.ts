import { SECOND } from '../../../domain/time.js';
import type { Call } from '../provider.js';
import { ECHOES, INTERVAL_MS } from './echoes.js';

const SERIES_MS = ECHOES * INTERVAL_MS;
/** The rest is kept for single lookups. */
const BULK_SHARE = 0.9;

export interface Grant {
  permits: number;
  /** Frees the permits early, when nothing was sent. */
  refund: () => void;
}

interface Request {
  least: number;
  most: number;
  grant: (grant: Grant) => void;
}

/**
 * Caps the packets a second of all senders. A permit is the right to send one series of echoes, and frees
 * itself when the series has left. Single lookups wait only for each other, and batches for everyone.
 */
export class PacketBudget {
  private readonly capacity: number;
  private readonly held = { single: 0, bulk: 0 };
  private readonly waiting = { single: new Set<Request>(), bulk: new Set<Request>() };

  constructor(packetsPerSecond: number) {
    this.capacity = Math.floor((packetsPerSecond * INTERVAL_MS) / SECOND);
  }

  /** Waits until `least` permits are free, and takes up to `most`. */
  take({ signal, bulk }: Pick<Call, 'signal' | 'bulk'>, least: number, most = least): Promise<Grant> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const queue = this.waiting[bulk ? 'bulk' : 'single'];
      const abort = (): void => {
        queue.delete(request);
        reject(signal.reason as Error);
      };
      const request: Request = {
        least,
        most,
        grant(grant) {
          signal.removeEventListener('abort', abort);
          resolve(grant);
        },
      };
      signal.addEventListener('abort', abort);
      queue.add(request);
      this.grantWaiting();
    });
  }

  private free(kind: 'single' | 'bulk'): number {
    const { single, bulk } = this.held;
    return kind === 'single'
      ? this.capacity - single
      : Math.floor(this.capacity * BULK_SHARE) - single - bulk;
  }

  private grantWaiting(): void {
    for (const kind of ['single', 'bulk'] as const) {
      for (const request of this.waiting[kind]) {
        const permits = Math.min(request.most, this.free(kind));
        if (permits < request.least) break;
        this.waiting[kind].delete(request);
        request.grant({ permits, refund: this.hold(kind, permits) });
      }
    }
  }

  private hold(kind: 'single' | 'bulk', permits: number): () => void {
    let released = false;
    const release = (): void => {
      if (released) return;
      released = true;
      clearTimeout(timer);
      this.held[kind] -= permits;
      this.grantWaiting();
    };
    const timer = setTimeout(release, SERIES_MS);
    this.held[kind] += permits;
    return release;
  }
}
