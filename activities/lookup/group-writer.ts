import { setImmediate as nextTurn } from 'node:timers/promises';

/**
 * Writes items as soon as it can, one write at a time, each with all that have gathered meanwhile.
 * So a quick result never waits for a slow one, and a thousand quick ones cost one statement.
 */
export class GroupWriter<Item> {
  #waiting: Item[] = [];
  #writes: Promise<void> = Promise.resolve();

  constructor(private readonly write: (items: Item[]) => Promise<void>) {}

  add(item: Item): void {
    if (this.#waiting.push(item) > 1) return;
    this.#writes = this.#writes.then(async () => {
      await nextTurn();
      await this.write(this.#waiting.splice(0));
    });
    // A failure is reported by `finish`.
    this.#writes.catch(() => null);
  }

  /** Resolves when all is written, and rejects with the first failure, after which nothing was written. */
  finish(): Promise<void> {
    return this.#writes;
  }
}
