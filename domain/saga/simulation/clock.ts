/** A pause of `ms`, which ends early once `until` holds. */
export interface Pause {
  ms: number;
  until?: () => boolean;
}

/** Work on a made-up clock. It yields each of its pauses. */
export type Process<Result = void> = Generator<Pause, Result, void>;

/** Runs processes side by side, and skips the time between their moves. */
export class Clock {
  now = 0;
  #paused: (Pause & { process: Process; wakeAt: number })[] = [];

  start(process: Process): void {
    this.#paused.push({ ms: 0, process, wakeAt: this.now });
  }

  after(ms: number, action: () => void = () => undefined): void {
    this.start(
      (function* (): Process {
        yield { ms };
        action();
      })(),
    );
  }

  /** Lets the process that is due first make one move. Gives false if none is left. */
  tick(): boolean {
    const dueAt = Math.min(...this.#paused.map(({ until, wakeAt }) => (until?.() ? this.now : wakeAt)));
    const next = this.#paused.find(({ until, wakeAt }) => wakeAt === dueAt || until?.());
    if (!next) return false;
    this.#paused = this.#paused.filter((each) => each !== next);
    this.now = dueAt;
    const { process } = next;
    const move = process.next();
    if (!move.done) this.#paused.push({ ...move.value, process, wakeAt: this.now + move.value.ms });
    return true;
  }
}
