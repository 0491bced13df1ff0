import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

/**
 * Writes items as soon as it can, one write at a time, each with all that have gathered meanwhile.
 * So a quick result never waits for a slow one, and a thousand quick ones cost one statement.
 * With `gatherMs`, it lets items gather for that long before each write but the last.
 */
export class GroupWriter<Item> {
  #waiting: Item[] = [];
  #writes: Promise<void> = Promise.resolve();
  readonly #finishing: AbortController | undefined;

  constructor(
    private readonly write: (items: Item[]) => Promise<void>,
    private readonly gatherMs = 0,
  ) {
    if (gatherMs > 0) this.#finishing = new AbortController();
  }

  add(item: Item): void {
    if (this.#waiting.push(item) > 1) return;
    this.#writes = this.#writes.then(async () => {
      const signal = this.#finishing?.signal;
      await (signal ? sleep(this.gatherMs, null, { signal }).catch(() => null) : nextTurn());
      await this.write(this.#waiting.splice(0));
    });
    // A failure is reported by `finish`.
    this.#writes.catch(() => null);
  }

  /** Resolves when all is written, and rejects with the first failure, after which nothing was written. */
  finish(): Promise<void> {
    this.#finishing?.abort();
    return this.#writes;
  }
}
