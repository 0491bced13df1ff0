import { CancellationScope } from '@temporalio/workflow';

/** Runs a workflow's own writes one at a time: each sees the last, and parallel local activities have replayed out of order. */
export class Recorder {
  #last: Promise<unknown> = Promise.resolve();

  /** What is being recorded has already happened, so it cannot be cancelled. */
  record<T>(write: () => Promise<T>): Promise<T> {
    const written = this.#last.then(() => CancellationScope.nonCancellable(write));
    this.#last = written.catch(() => null);
    return written;
  }
}
