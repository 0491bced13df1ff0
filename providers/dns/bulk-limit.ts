import { onAbort } from '../signals.js';

const FIRST_LIMIT = 128;
const MIN_LIMIT = 16;
/** Losses are counted among queries that left together. At a steady 2%, one group in 30,000 loses this many. */
const GROUP_SIZE = 100;
const OVERLOAD_LOSSES = 10;
/** After a cut, growth starts from nothing and takes this many answers to regain its full pace. */
const RECOVERY_ANSWERS = 10_000;

/** The right to have one query in flight, and the way to report what became of it. */
export interface Permit {
  /** The first datagram was answered, however late. */
  answered(): void;
  /** A resend was answered and the first datagram never was. This may come after `release`. */
  lost(): void;
  /** Whether the limit has been cut since the query left. */
  metOverload(): boolean;
  release(): void;
}

/** How many queries of batches may be in flight. It doubles each round trip, and halves when losses rise. */
export class BulkLimit {
  private limit: number;
  private inFlight = 0;
  private cuts = 0;
  private answersSinceCut = RECOVERY_ANSWERS;
  private group = { size: 0, losses: 0, cuts: 0 };
  private readonly waiting = new Set<() => void>();

  constructor(private readonly max: number) {
    this.limit = Math.min(FIRST_LIMIT, max);
  }

  get current(): number {
    return Math.floor(this.limit);
  }

  /** Gives permits in the order of asking. */
  acquire(signal: AbortSignal): Permit | Promise<Permit> {
    signal.throwIfAborted();
    if (this.inFlight < this.current) return this.take();
    return new Promise((resolve, reject) => {
      const admit = (): void => {
        stopListening();
        resolve(this.take());
      };
      const stopListening = onAbort(signal, () => {
        stopListening();
        this.waiting.delete(admit);
        reject(signal.reason as Error);
      });
      this.waiting.add(admit);
    });
  }

  private take(): Permit {
    this.inFlight++;
    if (this.group.size === GROUP_SIZE || this.group.cuts !== this.cuts)
      this.group = { size: 0, losses: 0, cuts: this.cuts };
    const { group } = this;
    group.size++;
    return {
      answered: () => this.grow(),
      lost: () => {
        // Queries that left before the last cut say nothing about the limit as it is now.
        if (++group.losses === OVERLOAD_LOSSES && group.cuts === this.cuts) this.cut();
      },
      metOverload: () => group.cuts !== this.cuts,
      release: () => {
        this.inFlight--;
        this.admitWaiting();
      },
    };
  }

  private grow(): void {
    const step = Math.min(1, ++this.answersSinceCut / RECOVERY_ANSWERS);
    // A limit that nothing waits for has not been put to the test.
    if (this.waiting.size === 0) return;
    this.limit = Math.min(this.max, this.limit + step);
    this.admitWaiting();
  }

  private cut(): void {
    this.limit = Math.min(this.max, Math.max(MIN_LIMIT, this.limit / 2));
    this.answersSinceCut = 0;
    this.cuts++;
  }

  private admitWaiting(): void {
    for (const admit of this.waiting) {
      if (this.inFlight >= this.current) return;
      this.waiting.delete(admit);
      admit();
    }
  }
}
