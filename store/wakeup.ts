/** Lets one loop sleep until it is woken. A wake-up that comes while the loop is awake is not lost. */
export class Wakeup {
  #woken = false;
  #resume: (() => void) | undefined;

  readonly wake = (): void => {
    this.#woken = true;
    this.#resume?.();
  };

  /** Resolves with whether it was woken: false after `timeoutMs`, or when `signal` aborts. */
  async sleep(timeoutMs: number, signal: AbortSignal): Promise<boolean> {
    if (!this.#woken && !signal.aborted) {
      await new Promise<void>((resolve) => {
        const resume = (): void => {
          clearTimeout(timer);
          signal.removeEventListener('abort', resume);
          this.#resume = undefined;
          resolve();
        };
        const timer = setTimeout(resume, timeoutMs);
        signal.addEventListener('abort', resume);
        this.#resume = resume;
      });
    }
    const woken = this.#woken;
    this.#woken = false;
    return woken;
  }
}
