/** A semaphore. Those who wait for a slot are served in order. */
export class Slots {
  readonly #waiting: (() => void)[] = [];
  #free: number;

  constructor(count: number) {
    this.#free = count;
  }

  async take(): Promise<void> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  release(): void {
    const next = this.#waiting.shift();
    if (next) next();
    else this.#free++;
  }
}

export type InTurn = <Result>(key: string, work: () => Promise<Result>) => Promise<Result>;

/** Runs work of the same key one after another, in the order in which it came. */
export function createTurns(): InTurn {
  const last = new Map<string, Promise<unknown>>();
  return (key, work) => {
    const result = (last.get(key) ?? Promise.resolve()).then(work);
    const ended: Promise<unknown> = result
      .catch(() => null)
      .then(() => last.get(key) === ended && last.delete(key));
    last.set(key, ended);
    return result;
  };
}
